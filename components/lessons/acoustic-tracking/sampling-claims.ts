import {gaussianSet, samplePositions} from "../../filters/gaussian-set.js";
import {unscentedTransform} from "../../filters/transforms.js";
import {byChoice, near, NOTHING, verdictOf, type Claim} from "../../kit/claims/claims.js";
import {defaults} from "../../kit/parameters/parameters.js";
import {correlated} from "../../math/gaussian.js";
import {mean} from "../../math/statistics.js";
import {distance, sequence} from "../../math/vector.js";
import {pointCounts} from "./experiment.js";
import {directOverEcho} from "./signals.js";
import {parameters} from "./world.js";

// Beutler, Huber and Hanebeck's point sets and room: the claims that need no filter to be run.

const TABLE_1 = [
  [3, [-1.2247]],
  [5, [-1.4795, -0.5578]],
  [7, [-1.6346, -0.8275, -0.3788]],
] as const;

export function samplingClaims(): Claim[] {
  const standard = defaults(parameters);
  const {whole, predict, correct} = pointCounts(standard, "decomposedGf");
  const decibels = mean(sequence(4, (microphone) => directOverEcho(standard, microphone)));
  const set = gaussianSet(5, "paper");
  const belief = correlated([1, 2], [1, 2], 0.5);
  const {x, P} = unscentedTransform(belief, (point) => point, {set});
  const misses = [distance(x, belief.x), distance(P.data, belief.P.data)].map((miss) => Number(miss.toFixed(12)));
  const counts = [1, 2, 3].map((N) => set(N).points.length);
  return [
    ...TABLE_1.map(([D, published]): Claim => {
      const ours = samplePositions(D);
      return {
        claim: `Sample positions for D = ${D} (table 1)`,
        published: published.join(", ").replaceAll("-", "−"),
        ours: [ours, ""],
        verdict: verdictOf(ours.every((value, i) => Math.abs(value - published[i]) <= 5e-5)),
        chosen: NOTHING,
        link: `state-decomposition?D=${D}`,
      };
    }),
    {
      claim: "The number of points grows linearly with the dimension N (3)",
      published: "N(D − 1) + 1",
      ours: [counts, ""],
      verdict: verdictOf(counts.every((count, i) => count === (i + 1) * (5 - 1) + 1)),
      chosen: "D = 5, and N from 1 to 3.",
      link: "state-decomposition#figure-scaling",
    },
    {
      claim: "Weights of 1/L and 1/D recover the mean and the covariance (3)",
      published: "exactly",
      ours: [misses, "out"],
      verdict: verdictOf(misses.every((miss) => miss === 0)),
      chosen: "One correlated Gaussian in two dimensions.",
      link: "state-decomposition?set=paper#figure-bias",
    },
    {
      claim: "Points for the full state, the prediction and the correction (7.1)",
      published: "89, 13, 25",
      ours: [[whole, predict, correct], ""],
      verdict: verdictOf(`${[whole, predict, correct]}` === "89,13,25"),
      chosen: NOTHING,
      link: "acoustic-tracking#figure-table",
    },
    {
      claim: "Direct sound over echo (7.1)",
      published: "4.247 dB",
      ours: [decibels, "dB"],
      verdict: byChoice(near(decibels, 4.247)),
      chosen: "The mean over the four microphones.",
      picked: "The room’s size, and the loudspeakers’ places in it, were chosen to give their figure.",
      link: "acoustic-tracking#figure-listening",
    },
  ];
}
