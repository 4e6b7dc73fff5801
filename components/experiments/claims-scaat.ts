import {mean, rootMeanSquare} from "../math/statistics.js";
import {byChoice, isBelow, isWellBelow, measured, near, verdictOf, type Claim} from "./claims.js";
import {BATCH_SIZES, type ScaatResults} from "./scaat-studies.js";

// The SCAAT paper's figs. 4 to 9, judged from the lesson's own runs.

export function scaatClaims({walk, batches, walks, still}: ScaatResults): Claim[] {
  const chosen = "The ceiling, views, noise and walk.";
  const {before, now} = walk.snapshots[walk.snapshots.length - 1];
  const errors = walk.scores.map(({reported}) => reported);
  const atN = (...sizes: number[]): number[] => sizes.map((N) => batches[BATCH_SIZES.indexOf(N)].reported);
  const [jerky, plain, calm] = walk.spectra.map((spectrum) => rootMeanSquare(spectrum.map(([, size]) => size)));
  const passes = [2, 3].map((i) => mean(walks.flatMap((outcome) => outcome?.rmse[i] ?? [])));
  const improved = walks.filter((outcome) => outcome && isBelow(outcome.after, outcome.before)).length;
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
      verdict: verdictOf(five < fifteen && !isWellBelow(five, fifteen)),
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
      claim: "Plain SCAAT lowers Collinearity’s error spectrum (fig. 6)",
      published: "significantly",
      ours: [jerky / plain, "times"],
      verdict: verdictOf(isWellBelow(plain, jerky)),
      chosen: "Comparing amplitudes, from 4 to 500 Hz.",
      link: "scaat#figure-walk",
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
      published: "implied, not stated",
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
      claim: "Autocalibration really improves the beacons (fig. 8)",
      published: "the error falls",
      ours: [improved, `walks of ${walks.length}`],
      verdict: verdictOf(improved === walks.length),
      chosen: "Simulated walks of a minute, counting sighted beacons only.",
      link: "scaat#figure-walks",
    },
    {
      claim: "The fall in their walk d (fig. 8)",
      published: "nearly 60%",
      ours: [100 * (1 - now / before), "%"],
      verdict: near(1 - now / before, 0.6),
      chosen: "Our walk of three minutes, counting sighted beacons only.",
      link: "scaat?snapshot=18#figure-ceiling",
    },
    {
      claim: "The scatter of a still sensor’s position, without and with autocalibration (fig. 9)",
      published: "about 6.0, 0.3 mm",
      ours: [still[still.length - 1].slice(1), "mm"],
      verdict: "Needs their hardware",
      chosen: "Ours is simulated.",
      link: "scaat#figure-still",
    },
    measured("The same for its orientation (4.4)", "about 0.25°, 0.01°", "scaat#figure-still"),
  ];
}
