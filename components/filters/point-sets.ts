import {checkNumber} from "../math/checks.js";
import {ArgumentError} from "../math/errors.js";
import {sequence, type Vector} from "../math/vector.js";

/** Weighted points that stand in for a Gaussian with zero mean and unit covariance. */
export interface UnitPoints {
  readonly points: readonly Vector[];
  readonly meanWeights: Vector;
  readonly covarianceWeights: Vector;
}

/** Chooses the points for n dimensions. */
export type PointSet = (n: number) => UnitPoints;

/** The 2n points at ±radius along each axis. */
export function star(n: number, radius: number): Vector[] {
  return [radius, -radius].flatMap((offset) => sequence(n, (axis) => sequence(n, (i) => (i === axis ? offset : 0))));
}

/** A filter asks for the same points at every step, so keep them. */
export function perDimension(set: PointSet): PointSet {
  const made: UnitPoints[] = [];
  return (n) => (made[n] ??= set(n));
}

/** The scaled set: α shrinks the star, and β adds weight to the centre in the covariance alone. */
export function scaledSet({alpha = 1, beta = 2, kappa = 0}): PointSet {
  Object.entries({alpha, beta, kappa}).forEach(([name, value]) => checkNumber(name, value));
  if (alpha <= 0) throw new ArgumentError("alpha", `must be positive, not ${alpha}`);
  return perDimension((n) => {
    if (n + kappa <= 0) throw new ArgumentError("kappa", `must exceed −n = ${-n}, but is ${kappa}`);
    const squaredRadius = alpha ** 2 * (n + kappa); // n + λ
    const centre = 1 - n / squaredRadius;
    const others = sequence(2 * n, () => 1 / (2 * squaredRadius));
    return {
      points: [sequence(n, () => 0), ...star(n, Math.sqrt(squaredRadius))],
      meanWeights: [centre, ...others],
      covarianceWeights: [centre + 1 - alpha ** 2 + beta, ...others],
    };
  });
}

/** The default: no weight is negative, so P cannot become indefinite. */
export const USUAL_SET = scaledSet({});

/** Julier's original set. With κ = 3 − n it matches a Gaussian's fourth moment along each axis. */
export function julierSet(kappa: number): PointSet {
  return scaledSet({alpha: 1, beta: 0, kappa});
}

/** 2n equal weights and no centre: nothing to tune, and no weight is ever negative. */
export function cubatureSet(n: number): UnitPoints {
  const weights = sequence(2 * n, () => 1 / (2 * n));
  return {points: star(n, Math.sqrt(n)), meanWeights: weights, covarianceWeights: weights};
}
