import {mean, rootMeanSquare} from "../math/statistics.js";
import type {Track} from "./acoustic-tracking.js";
import {byChoice, near, verdictOf, type Claim} from "./claims.js";
import {variants} from "./head-filters.js";
import {PUBLISHED, type Table} from "./head-table.js";
import type {Consistency} from "./pose-estimation.js";
import {BATCH_SIZES, type ScaatResults} from "./scaat-studies.js";

// The claims that are judged from the lessons' own build-time results.

export function acousticClaims(tracks: readonly Track[]): Claim[] {
  const names = ["split Gaussian", "full Gaussian", "split unscented", "full unscented"];
  const link = "acoustic-tracking#figure-table";
  const row = (quantity: string, unit: string, published: number, i: number, ours: number, chosen: string): Claim => ({
    claim: `Error in ${quantity}, ${names[i]} filter (table 2)`,
    published: `${published} ${unit}`,
    ours: [ours, unit],
    verdict: quantity === "position" ? byChoice(near(ours, published)) : near(ours, published),
    chosen,
    link,
  });
  const speedUp = tracks[1].milliseconds / tracks[0].milliseconds;
  return [
    ...names.map((_, i) =>
      row(
        "position",
        "mm",
        [1.9, 1.9, 1.9, 1.8][i],
        i,
        1000 * tracks[i].meanPositionError,
        "The room and signals, chosen to match.",
      ),
    ),
    ...names.map((_, i) =>
      row(
        "orientation",
        "mrad",
        [1.1, 1.2, 2, 1.9][i],
        i,
        1000 * tracks[i].meanRotationError,
        "The path, and the unscented settings.",
      ),
    ),
    {
      claim: "Speed-up from splitting the state (7.1)",
      published: "4 times",
      ours: [speedUp, "times"],
      verdict: "Needs their hardware",
      chosen: "Timed when this site was built.",
      link,
    },
    {
      claim: "A real move of 2.08 m, by the full and the split filter (table 3)",
      published: "2.066, 2.062 m",
      verdict: "Needs their hardware",
      chosen: "Not repeated.",
      link: "acoustic-tracking?motion=velocity",
    },
  ];
}

export function headClaims({rows, runs}: Table): Claim[] {
  const chosen = `The extended base, the landmarks, ${runs} runs of 15 s.`;
  // The size of a diverged filter's NEES is chance, so any two above a million agree.
  const agrees = (ours: number, published: number): boolean =>
    published > 1e6 ? ours > 1e6 : near(ours, published) === "Reproduces";
  const printed = (value: number): string => (value < 1000 ? String(value) : value.toExponential(1).replace("+", ""));
  return variants.flatMap((variant) => {
    const [published, {means}] = [PUBLISHED[variant], rows[variant]];
    if (!published || means.length === 0) return [];
    const row = (claim: string, shown: number[], judged: number[]): Claim => ({
      claim,
      published: shown.map((i) => printed(published[i])).join(", "),
      ours: [shown.map((i) => means[i]), ""],
      verdict: verdictOf(judged.every((i) => agrees(means[i], published[i]))),
      chosen,
      link: `head-tracking?variant=${variant}#figure-table`,
    });
    return [
      row(`Mean NEES of ${variant} at each threshold (table I)`, [0, 5], [0]),
      row(`The four blocks of ${variant} (table I)`, [1, 2, 3, 4], [1, 2, 3, 4]),
    ];
  });
}

export function consistencyClaim({curve, runs}: Consistency): Claim {
  return {
    claim: "The filter is consistent (V)",
    published: "passes in most trials",
    ours: [mean(curve), "NEES, of 9"],
    verdict: near(mean(curve), 9, 1 / 6),
    chosen: `A simulated tablet, ${runs} runs, the sign mended.`,
    link: "pose-estimation#figure-consistency",
  };
}

export function scaatClaims({walk, batches, walks, still}: ScaatResults): Claim[] {
  const chosen = "The ceiling, views, noise and walk.";
  const {before, now} = walk.snapshots[walk.snapshots.length - 1];
  const errors = walk.scores.map(({reported}) => reported);
  const atN = (...sizes: number[]): number[] => sizes.map((N) => batches[BATCH_SIZES.indexOf(N)].reported);
  const [jerky, , calm] = walk.spectra.map((spectrum) => rootMeanSquare(spectrum.map(([, size]) => size)));
  const passes = [2, 3].map((i) => mean(walks.flatMap((outcome) => outcome?.rmse[i] ?? [])));
  const [[three, four, ten], [fifteen, five]] = [atN(3, 4, 10), atN(15, 5)];
  return [
    {
      claim: "Collinearity, then SCAAT, then autocalibration (fig. 5)",
      published: "each better than the last",
      ours: [errors, "mm"],
      verdict: verdictOf(errors[0] > errors[1] && errors[1] > errors[2]),
      chosen,
      link: "scaat#figure-walk",
    },
    {
      claim: "Collinearity improves as N falls from 15 to 5 (fig. 5)",
      published: "slightly",
      ours: [[fifteen, five], "mm"],
      verdict: verdictOf(five < fifteen && five > 0.75 * fifteen),
      chosen: "Scoring as it reports. At every moment, it improves a good deal.",
      link: "scaat#figure-batches",
    },
    {
      claim: "It is generally unstable for N of 3 and 4 (fig. 5)",
      published: "unstable",
      ours: [[three, four], "mm"],
      verdict: verdictOf(Math.min(three, four) > 10 * ten),
      chosen: "Our solver, which fails only at 3.",
      link: "scaat#figure-batches",
    },
    {
      claim: "Autocalibration lowers Collinearity’s error spectrum (fig. 6)",
      published: "more than 10 times",
      ours: [jerky / calm, "times"],
      verdict: verdictOf(jerky / calm > 10),
      chosen: "Comparing amplitudes, from 4 to 500 Hz.",
      link: "scaat#figure-walk",
    },
    {
      claim: "A second pass is better than the first (fig. 7)",
      published: "better",
      ours: [passes, "mm"],
      verdict: verdictOf(passes[1] < passes[0]),
      chosen: "Seven simulated walks of a minute.",
      link: "scaat#figure-walks",
    },
    {
      claim: "The beacons’ error at the start (fig. 8)",
      published: "1.73 mm",
      ours: [before, "mm"],
      verdict: byChoice(near(before, 1.73, 0.05)),
      chosen: "1 mm on each axis.",
      link: "scaat?snapshot=0#figure-ceiling",
    },
    {
      claim: "Its fall in one walk, at best (fig. 8)",
      published: "nearly 60%",
      ours: [100 * (1 - now / before), "%"],
      verdict: near(1 - now / before, 0.6),
      chosen: "Counting sighted beacons only.",
      link: "scaat?snapshot=18#figure-ceiling",
    },
    {
      claim: "A still sensor, without and with autocalibration (fig. 9)",
      published: "6.0, 0.3 mm; 0.25, 0.01°",
      ours: [still[still.length - 1].slice(1), "mm"],
      verdict: "Needs their hardware",
      chosen: "Ours is simulated.",
      link: "scaat#figure-still",
    },
  ];
}
