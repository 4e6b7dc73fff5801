import {byChoice, isBelow, near, verdictOf, type Claim, type Verdict} from "../../kit/claims/claims.js";
import {indexOfLargest, mean} from "../../math/statistics.js";
import type {Vector} from "../../math/vector.js";
import {FRAME} from "./experiment.js";
import {variants, type Variant} from "./filters.js";
import {earlyAndLate, FRAMES_A_POINT, PUBLISHED, type OtherSetUp, type Table} from "./table.js";

// Julier and LaViola's table I and fig. 11, judged from the lesson's own table.

const SEVEN = variants.filter((variant) => PUBLISHED[variant]);
/** The states in each column of the table, which is also the honest NEES. */
const IDEAL = [13, 3, 4, 3, 3, 13];
const [WHOLE, BLOCKS, RAISED] = [0, [1, 2, 3, 4], 5];
const LINK = "head-tracking#figure-table";

const setUp = ({runs}: Table): string => `We chose the extended base, the landmarks, and ${runs} runs of 15 s.`;
const isNear = (ours: number, published: number): boolean => near(ours, published) === "Reproduces";
/** The size of a diverged filter's NEES is chance, so any two above this agree. */
const DIVERGED = 1e6;
const agrees = (ours: number, published: number): boolean =>
  published > DIVERGED ? ours > DIVERGED : isNear(ours, published);
const printed = (value: number): string => (value < 1000 ? String(value) : value.toExponential(1).replace("+", ""));

export const PICKED = "The set-up is one of about 70 that we tried.";

const rounded = (value: number): string => (value < 1000 ? value.toPrecision(3) : printed(value));
const nameOf = ({base, landmarks}: OtherSetUp): string =>
  `${base === "ukf" ? "unscented" : "extended"} base with ${landmarks} ${landmarks === "1" ? "landmark" : "landmarks"}`;

function summary(values: Vector): string {
  const kept = values.filter((nees) => nees < DIVERGED);
  if (kept.length === 0) return "no run that kept track";
  if (kept.length === values.length) return rounded(mean(kept));
  const [least, most] = [Math.min(...kept), Math.max(...kept)].map(rounded);
  return `${least} to ${most} in the ${kept.length} runs of ${values.length} that did not diverge`;
}

/** How the set-up was picked, and what a filter scored in some that were not. */
function pickedFor({others}: Table, variant: Variant): string | undefined {
  const scores = others?.flatMap((other) => {
    const values = (other.nees as Partial<Record<Variant, Vector>>)[variant];
    return values ? `${nameOf(other)}, ${summary(values)}` : [];
  });
  if (!scores?.length) return undefined;
  return `${PICKED} None gave the whole table, and we kept one in which the two-step scores 13. Elsewhere ${variant} scores: ${scores.join("; ")}.`;
}

/** An agreement that rests on the two-step's NEES is no evidence, if the set-up was picked for that. */
const unlessPicked = ({others}: Table, verdict: Verdict): Verdict => (others ? byChoice(verdict) : verdict);

/** What happens when more runs are let in can be judged only if the higher threshold did let some in. */
function atRaisedThreshold(table: Table, isMet: boolean): Pick<Claim, "verdict" | "chosen"> {
  const growths = SEVEN.map((variant) => table.rows[variant].means[RAISED] / table.rows[variant].means[WHOLE]);
  const isChanged = growths.some((growth) => Math.abs(growth - 1) > 1e-9);
  if (isChanged) return {verdict: verdictOf(isMet), chosen: setUp(table)};
  return {
    verdict: "Not tested",
    chosen: `Raising the threshold lets in runs with large angular errors. None of our ${table.runs} is such a run.`,
  };
}

function cellClaims(table: Table): Claim[] {
  return SEVEN.flatMap((variant) => {
    const [published, {means}] = [PUBLISHED[variant] as Vector, table.rows[variant]];
    const row = (claim: string, columns: number[]): Claim => {
      const verdict = verdictOf(columns.every((i) => agrees(means[i], published[i])));
      const isHuge = columns.some((i) => published[i] > DIVERGED);
      return {
        claim,
        published: columns.map((i) => printed(published[i])).join(", "),
        ours: [columns.map((i) => means[i]), ""],
        verdict: variant === "projUnsOff" ? unlessPicked(table, verdict) : verdict,
        chosen: `${setUp(table)}${variant === "SCKF" ? " The details of De Geeter’s filter." : ""}${isHuge ? " Any two values above a million count as agreeing." : ""}`,
        link: `head-tracking?variant=${variant}#figure-table`,
      };
    };
    return [
      {
        ...row(`Mean NEES of ${variant}${variant === "projUnsOff" ? ", the two-step" : ""} (table I)`, [WHOLE]),
        picked: pickedFor(table, variant),
        isMain: variant === "projUnsOff",
      },
      row(`The four blocks of ${variant} (table I)`, BLOCKS),
      {
        ...row(`${variant} with the threshold at 100 (table I)`, [RAISED]),
        ...atRaisedThreshold(table, agrees(means[RAISED], published[RAISED])),
      },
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
  const added = (variant: Variant): number => nees(variant, RAISED) - nees(variant);
  const placeClaim = (claim: string, published: string, some: Variant[], wanted: number[]): Claim => {
    const places = some.map((variant) => ranked.indexOf(variant) + 1);
    const verdict = verdictOf(places.every((place) => wanted.includes(place)));
    return {claim, published, ours: [places, "of 7"], verdict, chosen: "Ranking by the ratio to a NEES of 13.", link};
  };
  const best = placeClaim(
    "The places of the two-step and displOff (VI)",
    "the best two",
    ["projUnsOff", "displOff"],
    [1, 2],
  );
  return [
    {
      claim: "Only the two-step is consistent (VI)",
      published: "1 filter of 7",
      ours: [honest.length, "of 7"],
      verdict: verdictOf(honest.length === 1 && honest[0] === "projUnsOff"),
      chosen: `Counting a mean NEES within a quarter of 13: ${honest.map((variant) => `${variant} has ${rounded(nees(variant))}`).join(", ") || "none has one"}. As in the paper, projLin is scored with a variance added.`,
      picked: pickedFor(table, "displOff"),
      isMain: true,
      link,
    },
    {...best, verdict: unlessPicked(table, best.verdict)},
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
      chosen:
        "The geometric mean, over the seven, of the factor by which a block’s NEES is out. The filters that diverge dominate it.",
      link,
    },
    {
      claim: "Raising the threshold raises the NEES (VI)",
      published: "for 7 filters of 7",
      ours: [grown.length, "of 7"],
      ...atRaisedThreshold(table, grown.length === SEVEN.length),
      link,
    },
    {
      claim: "The two-step then suffers least, when large angular errors are let in (VI)",
      published: "least",
      ours: [added("projUnsOff"), "added to its NEES"],
      ...atRaisedThreshold(
        table,
        others.every((variant) => added(variant) > added("projUnsOff")),
      ),
      isMain: true,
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
  const level = SEVEN.filter((variant) => {
    const {early, late} = earlyAndLate(table.rows[variant].curve);
    return early && late && Math.abs(Math.log2(late / early)) < 1;
  });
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
      chosen: "Within a factor of two, before and after 4 s. Our displOffNoP is high only at the start.",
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

export function headClaims(table: Table): Claim[] {
  const claims = [...cellClaims(table), ...rankClaims(table), ...curveClaims(table)];
  return table.others ? claims.map((claim) => ({...claim, picked: claim.picked ?? PICKED})) : claims;
}
