import {normalCumulative, standardNormalQuantile} from "../math/distributions.js";
import {ArgumentError} from "../math/errors.js";
import {normalDensity} from "../math/gaussian.js";
import {sum} from "../math/statistics.js";
import {dot, sequence, type Vector} from "../math/vector.js";
import {perDimension, star, type PointSet} from "./point-sets.js";

// The point set of the Gaussian filter, after Beutler, Huber and Hanebeck.

const STANDARD = {mean: 0, variance: 1};

/**
 * The negative half of the D equally weighted samples whose staircase is closest to the normal distribution function,
 * among those with variance 1. Newton's method solves Φ(μᵢ) − (2i − 1)/2D + λ μᵢ = 0 together with Σ μᵢ² = D/2.
 */
export function samplePositions(D: number): Vector {
  if (!Number.isInteger(D) || D < 3 || D % 2 === 0)
    throw new ArgumentError("D", `must be an odd number, at least 3, not ${D}`);
  const levels = sequence((D - 1) / 2, (i) => (2 * i + 1) / (2 * D));
  let [positions, lambda] = [levels.map(standardNormalQuantile), 0];
  for (let iteration = 0; iteration < 50; iteration++) {
    const misfits = positions.map((mu, i) => normalCumulative(STANDARD, mu) - levels[i] + lambda * mu);
    const slopes = positions.map((mu) => normalDensity(STANDARD, mu) + lambda);
    const excess = (dot(positions, positions) - D / 2) / 2;
    if (Math.max(Math.abs(excess), ...misfits.map(Math.abs)) < 1e-14) break;
    // The Jacobian is diagonal but for one row and column, so the step for λ can be found first.
    const step =
      (excess - sum(positions.map((mu, i) => (mu * misfits[i]) / slopes[i]))) /
      sum(positions.map((mu, i) => mu ** 2 / slopes[i]));
    positions = positions.map((mu, i) => mu - (misfits[i] + mu * step) / slopes[i]);
    lambda += step;
  }
  return positions;
}

/**
 * D samples along each axis, sharing the centre: L = n (D − 1) + 1 points. The paper gives each the
 * weight 1/L in the mean, which understates every curvature when n > 1. The unbiased weights put 1/D on
 * all but the centre.
 */
export function gaussianSet(D: number, weights: "paper" | "unbiased"): PointSet {
  const positions = samplePositions(D);
  return perDimension((n) => {
    const points = [sequence(n, () => 0), ...positions.flatMap((position) => star(n, -position))];
    const unbiased = points.map((_, i) => (i === 0 ? 1 - (points.length - 1) / D : 1 / D));
    if (weights === "unbiased") return {points, meanWeights: unbiased, covarianceWeights: unbiased};
    const meanWeights = points.map(() => 1 / points.length);
    return {points, meanWeights, covarianceWeights: points.map(() => 1 / D)};
  });
}
