import {indexOfLargest, mean} from "../math/statistics.js";
import type {Vector} from "../math/vector.js";
import {isBelow, near, verdictOf, type Claim} from "./claims.js";
import {variants, type Variant} from "./head-filters.js";
import {FRAMES_A_POINT, PUBLISHED, type Table} from "./head-table.js";
import {FRAME} from "./head-tracking.js";

// Julier and LaViola's table I and fig. 11, judged from the lesson's own table.

const SEVEN = variants.filter((variant) => PUBLISHED[variant]);
/** The states in each column of the table, which is also the honest NEES. */
const IDEAL = [13, 3, 4, 3, 3, 13];
const [WHOLE, BLOCKS, RAISED] = [0, [1, 2, 3, 4], 5];
const LINK = "head-tracking#figure-table";

const setUp = ({runs}: Table): string => `The extended base, the landmarks, ${runs} runs of 15 s.`;
const isNear = (ours: number, published: number): boolean => near(ours, published) === "Reproduces";
/** The size of a diverged filter's NEES is chance, so any two above a million agree. */
const agrees = (ours: number, published: number): boolean => (published > 1e6 ? ours > 1e6 : isNear(ours, published));
const printed = (value: number): string => (value < 1000 ? String(value) : value.toExponential(1).replace("+", ""));

function cellClaims(table: Table): Claim[] {
  return SEVEN.flatMap((variant) => {
    const [published, {means}] = [PUBLISHED[variant] as Vector, table.rows[variant]];
    const row = (claim: string, columns: number[]): Claim => ({
      claim,
      published: columns.map((i) => printed(published[i])).join(", "),
      ours: [columns.map((i) => means[i]), ""],
      verdict: verdictOf(columns.every((i) => agrees(means[i], published[i]))),
      chosen: setUp(table),
      link: `head-tracking?variant=${variant}#figure-table`,
    });
    return [
      row(`Mean NEES of ${variant} (table I)`, [WHOLE]),
      row(`The four blocks of ${variant} (table I)`, BLOCKS),
      row(`${variant} with the threshold at 100 (table I)`, [RAISED]),
    ];
  });
}

function rankClaims(table: Table): Claim[] {
  const nees = (variant: Variant, column = WHOLE): number => table.rows[variant].means[column];
  /** How far from honest, in either direction. */
  const miss = (variant: Variant, column = WHOLE): number => Math.abs(Math.log(nees(variant, column) / IDEAL[column]));
  const ranked = [...SEVEN].sort((a, b) => miss(a) - miss(b));
  const honest = SEVEN.filter((variant) => isNear(nees(variant), IDEAL[WHOLE]));
  const blocks = BLOCKS.map((column) => Math.exp(mean(SEVEN.map((variant) => miss(variant, column)))));
  const growth = (variant: Variant): number => nees(variant, RAISED) / nees(variant);
  const grown = SEVEN.filter((variant) => isBelow(1, growth(variant)));
  const others = SEVEN.filter((variant) => variant !== "projUnsOff");
  const [chosen, link] = [setUp(table), LINK];
  const raised = `${chosen} The thresholds leave out ${table.excluded.join(" and ")} runs${table.excluded[0] === 0 ? ", since one of our filters always stays below both. So for us raising it changes nothing" : ""}.`;
  const placeClaim = (claim: string, published: string, some: Variant[], wanted: number[]): Claim => {
    const places = some.map((variant) => ranked.indexOf(variant) + 1);
    const verdict = verdictOf(places.every((place) => wanted.includes(place)));
    return {claim, published, ours: [places, "of 7"], verdict, chosen: "Ranking by the ratio to a NEES of 13.", link};
  };
  return [
    {
      claim: "Only the two-step is consistent (VI)",
      published: "1 filter of 7",
      ours: [honest.length, "of 7"],
      verdict: verdictOf(honest.length === 1 && honest[0] === "projUnsOff"),
      chosen: "Counting a mean NEES within a quarter of 13.",
      link,
    },
    placeClaim("The places of the two-step and displOff (VI)", "the best two", ["projUnsOff", "displOff"], [1, 2]),
    placeClaim("The places of pseudoLinOff and projLin (VI)", "the worst two", ["pseudoLinOff", "projLin"], [6, 7]),
    {
      claim: "The unscented pseudo-observation beside the linear one (VI)",
      published: "better, but poor",
      ours: [[nees("pseudoUnsOff"), nees("pseudoLinOff")], ""],
      verdict: verdictOf(isBelow(nees("pseudoUnsOff"), nees("pseudoLinOff")) && !honest.includes("pseudoUnsOff")),
      chosen,
      link,
    },
    {
      claim: "The harm to position, quaternion, velocity and turning (VI)",
      published: "quaternion most, velocity least",
      ours: [blocks, "times"],
      verdict: verdictOf(indexOfLargest(blocks) === 1 && Math.min(...blocks) === blocks[2]),
      chosen: "The geometric mean, over the seven, of the factor by which a block’s NEES is out.",
      link,
    },
    {
      claim: "Raising the threshold raises the NEES (VI)",
      published: "for 7 filters of 7",
      ours: [grown.length, "of 7"],
      verdict: verdictOf(grown.length === SEVEN.length),
      chosen: raised,
      link,
    },
    {
      claim: "The two-step then suffers least (VI)",
      published: "least",
      ours: [nees("projUnsOff", RAISED) - nees("projUnsOff"), "added to its NEES"],
      verdict: verdictOf(
        others.every(
          (variant) => nees(variant, RAISED) - nees(variant) > nees("projUnsOff", RAISED) - nees("projUnsOff"),
        ),
      ),
      chosen: raised,
      link,
    },
  ];
}

function curveClaims(table: Table): Claim[] {
  const logs = (variant: Variant): Vector => table.rows[variant].curve.map(Math.log);
  const levelClaim = (some: Variant[], published: number): Claim => {
    const levels = some.map((variant) => mean(logs(variant)));
    return {
      claim: `The mean of ln NEES for ${some.join(", ")} (fig. 11’s caption)`,
      published: `about ${published}`,
      ours: [levels, ""],
      verdict: verdictOf(levels.every((level) => isNear(level, published))),
      chosen: setUp(table),
      link: `head-tracking?variant=${some[0]}#figure-table`,
    };
  };
  /** The factor between the NEES after a moment and before it. The first second is the filter's start. */
  function rise(variant: Variant, seconds: number): number {
    const [from, at] = [1, seconds].map((time) => Math.round(time / FRAME / FRAMES_A_POINT));
    return Math.exp(mean(logs(variant).slice(at)) - mean(logs(variant).slice(from, at)));
  }
  const level = SEVEN.filter((variant) => Math.abs(Math.log2(rise(variant, 8))) < 1);
  const steps = [rise("projLin", 10), rise("SCKF", 6)];
  return [
    levelClaim(["pseudoLinOff", "projLin"], 30),
    levelClaim(["displOffNoP"], 15),
    levelClaim(["displOff", "pseudoUnsOff", "SCKF", "projUnsOff"], 2.5),
    {
      claim: "The NEES stays level through a run (fig. 11)",
      published: "for most filters",
      ours: [level.length, "of 7"],
      verdict: verdictOf(level.length > SEVEN.length / 2),
      chosen: "Within a factor of two, before and after 8 s.",
      link: LINK,
    },
    {
      claim: "It takes a step for projLin and for the SCKF (fig. 11)",
      published: "at about 10 s and 6 s",
      ours: [steps, "times"],
      verdict: verdictOf(steps.every((factor) => factor > 2)),
      chosen: "The NEES after that moment over the NEES before, to be at least 2.",
      link: "head-tracking?variant=projLin#figure-table",
    },
  ];
}

export const headClaims = (table: Table): Claim[] => [
  ...cellClaims(table),
  ...rankClaims(table),
  ...curveClaims(table),
];
