import {inverse} from "../math/cholesky.js";
import {ArgumentError} from "../math/errors.js";
import {checkGaussian, moved, type Gaussian} from "../math/gaussian.js";
import {add, apply, scale, subtract, times, trace, type Matrix} from "../math/matrix.js";
import {euclidean} from "../math/space.js";

export interface Blend extends Gaussian {
  /** The mean is gains[0] a + gains[1] b. */
  readonly gains: readonly [Matrix, Matrix];
}

/** Adds up the information in two estimates of one thing, counting the given share of each. */
function blend(a: Gaussian, b: Gaussian, shareA: number, shareB: number): Blend {
  [a, b].forEach(checkGaussian);
  const [fromA, fromB] = [scale(inverse(a.P), shareA), scale(inverse(b.P), shareB)];
  const P = inverse(add(fromA, fromB));
  const gains = [times(P, fromA), times(P, fromB)] as const;
  const gap = (a.space ?? euclidean).minus(b.x, a.x);
  return {...moved(a, apply(gains[1], gap), P), gains}; // the two gains sum to I
}

/** Right only if the two errors are independent. */
export function fuseIndependent(a: Gaussian, b: Gaussian): Blend {
  return blend(a, b, 1, 1);
}

/** Covariance intersection: never overconfident, however the two errors are related. */
export function intersect(a: Gaussian, b: Gaussian, weight = bestWeight(a, b)): Blend {
  if (!(weight >= 0 && weight <= 1)) throw new ArgumentError("weight", `must lie between 0 and 1, not ${weight}`);
  return blend(a, b, weight, 1 - weight);
}

/** The total variance depends on the states' units. Which ellipsoid has the least volume does not. */
export type Size = "trace" | "determinant";

/** The weight that leaves the smallest P. Either size is convex in the weight, so its slope changes sign only once. */
export function bestWeight(a: Gaussian, b: Gaussian, size: Size = "trace"): number {
  [a, b].forEach(checkGaussian);
  const difference = subtract(inverse(a.P), inverse(b.P));
  let [low, high] = [0, 1];
  while (high - low > 1e-12) {
    const weight = (low + high) / 2;
    const {P} = intersect(a, b, weight);
    const gained = times(P, difference);
    // How fast the logarithm of the size falls as the weight grows.
    const fall = size === "trace" ? trace(times(gained, P)) / trace(P) : trace(gained);
    if (Math.abs(fall) < 1e-12) return weight;
    if (fall > 0) low = weight;
    else high = weight;
  }
  return (low + high) / 2;
}
