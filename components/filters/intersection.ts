import {inverse} from "../math/cholesky.js";
import {ArgumentError} from "../math/errors.js";
import {checkGaussian, type Gaussian} from "../math/gaussian.js";
import {add, apply, scale, times, trace, type Matrix} from "../math/matrix.js";
import {plus} from "../math/vector.js";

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
  return {x: plus(apply(gains[0], a.x), apply(gains[1], b.x)), P, gains};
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

/** The weight that leaves the least total variance. That is convex in the weight, so a ternary search finds it. */
export function bestWeight(a: Gaussian, b: Gaussian): number {
  const size = (weight: number): number => trace(intersect(a, b, weight).P);
  let [low, high] = [0, 1];
  while (high - low > 1e-6) {
    const third = (high - low) / 3;
    if (size(low + third) < size(high - third)) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}
