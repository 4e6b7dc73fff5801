import {
  byChoice,
  isBelow,
  isWellBelow,
  measured,
  near,
  verdictOf,
  type Claim,
  type Published,
} from "../../kit/claims/claims.js";
import {mean, rootMeanSquare} from "../../math/statistics.js";
import type {Vector} from "../../math/vector.js";
import {ceilingClaims} from "./ceiling-claims.js";
import {BATCH_SIZES, type ScaatResults} from "./studies.js";

// The SCAAT paper's figs. 4 to 9, judged from the lesson's own runs.

const PACE = "We ran paces from a standstill to four times our stroll of 0.32 m/s, and show the stroll.";

/** Errors in order of N. Each must be no worse than any at a larger N, and the whole gain must be slight. */
export function improvesSlightly(errors: Vector): boolean {
  const [first, last] = [errors[0], errors[errors.length - 1]];
  const isSteady = errors.every((error, i) => errors.slice(i + 1).every((later) => !isBelow(later, error)));
  return isSteady && isBelow(first, last) && !isWellBelow(first, last);
}

function scaatClaims({walk, batches, walks, still}: ScaatResults): Claim[] {
  const {before, now} = walk.snapshots[walk.snapshots.length - 1];
  const errors = walk.scores.map(({reported}) => reported);
  const atN = (...sizes: number[]): number[] => sizes.map((N) => batches[BATCH_SIZES.indexOf(N)].reported);
  const [jerky, plain, calm] = walk.spectra.map((spectrum) => rootMeanSquare(spectrum.map(([, size]) => size)));
  const outcomes = walks.flatMap((outcome) => outcome ?? []);
  const passes = [2, 3].map((i) => mean(outcomes.map(({rmse}) => rmse[i])));
  const improved = outcomes.filter((outcome) => isBelow(outcome.after, outcome.before)).length;
  const isRanked = (rmse: Vector): boolean => isBelow(rmse[1], rmse[0]) && isBelow(rmse[2], rmse[1]);
  const [three, four, ten] = atN(3, 4, 10);
  return [
    {
      claim: "SCAAT beats Collinearity, and autocalibration beats both (figs. 5 and 7)",
      published: "each better than the last",
      ours: [errors, "mm"],
      verdict: verdictOf(isRanked(errors) && outcomes.every(({rmse}) => isRanked(rmse))),
      chosen:
        "Collinearity, SCAAT and autocalibration, in our own room. The order must hold on all seven shorter walks too.",
      picked: `${PACE} At a standstill plain SCAAT only ties with Collinearity. Autocalibration is best at every pace.`,
      isMain: true,
      link: "scaat#figure-walk",
    },
    {
      claim: "Collinearity improves as N falls from 15 to 5 (fig. 5)",
      published: "slightly",
      ours: [atN(15, 8, 5), "mm at 15, 8 and 5"],
      verdict: verdictOf(improvesSlightly(atN(...BATCH_SIZES.filter((N) => N >= 5)))),
      chosen:
        "Every N is judged, scored as it reports. Ours is best in the middle. Scored at every moment, it improves a good deal.",
      picked: `${PACE} At a standstill the largest batch is best.`,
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
      verdict: byChoice(verdictOf(isWellBelow(plain, jerky))),
      chosen: "Comparing amplitudes, from 4 to 500 Hz.",
      picked: `${PACE} At half that pace the ratio is too small to agree, and with other noise it can fall on the line.`,
      link: "scaat#figure-walk",
    },
    {
      claim: "Autocalibration lowers Collinearity’s error spectrum (fig. 6)",
      published: "more than 10 times",
      ours: [jerky / calm, "times"],
      verdict: verdictOf(jerky / calm > 10),
      chosen: "Comparing amplitudes, from 4 to 500 Hz. Their walks were recorded from people, and ours is simulated.",
      picked: `${PACE} The ratio grows with the pace, and is about 10 on our fastest walk.`,
      isMain: true,
      link: "scaat#figure-walk",
    },
    {
      claim: "A second pass is better than the first (fig. 7)",
      published: "implied, not stated",
      ours: [passes, "mm"],
      verdict: verdictOf(outcomes.every(({rmse}) => isBelow(rmse[3], rmse[2]))),
      chosen: "The mean of seven simulated walks of a minute. It must hold on each.",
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
      isMain: true,
      link: "scaat#figure-walks",
    },
    {
      claim: "The fall in their walk d (fig. 8)",
      published: "nearly 60%",
      ours: [100 * (1 - now / before), "%"],
      verdict: "Not tested",
      chosen:
        "The fall depends on the walk, and we do not have theirs. Ours is for three simulated minutes, and the beacons sighted in them.",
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

export const published: Published<ScaatResults> = {
  text: {id: "scaat", title: "Welch and Bishop: SCAAT"},
  loader: "scaat-studies",
  claims: async (results) => [...scaatClaims(results), ...(await ceilingClaims())],
};
