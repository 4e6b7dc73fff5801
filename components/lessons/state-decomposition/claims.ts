import {gaussianSet, samplePositions} from "../../filters/gaussian-set.js";
import {unscentedTransform} from "../../filters/transforms.js";
import {NOTHING, verdictOf, type Claim, type Published} from "../../kit/claims/claims.js";
import {BEUTLER} from "../../kit/claims/texts.js";
import {correlated} from "../../math/gaussian.js";
import {distance} from "../../math/vector.js";

// Beutler, Huber and Hanebeck's point sets.

const TABLE_1 = [
  [3, [-1.2247]],
  [5, [-1.4795, -0.5578]],
  [7, [-1.6346, -0.8275, -0.3788]],
] as const;

function samplingClaims(): Claim[] {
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
  ];
}

export const published: Published = {
  text: BEUTLER,
  claims: samplingClaims,
};
