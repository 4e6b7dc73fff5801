import {checkMatrix, checkVector} from "../math/checks.js";
import type {Differentiable} from "../math/derivative.js";
import {checkGaussian, type Gaussian} from "../math/gaussian.js";
import {apply, sandwich, weightedOuter} from "../math/matrix.js";
import {choleskyRoot, withoutRoundOff, type SquareRoot} from "../math/roots.js";
import {euclidean, type Space} from "../math/space.js";
import type {Vector} from "../math/vector.js";
import type {PointSet, UnitPoints} from "./point-sets.js";

/** Pushes a Gaussian through the tangent to f at its mean. */
export function linearisedTransform({x, P}: Gaussian, f: Differentiable): Gaussian {
  checkGaussian({x, P});
  const [y, J] = [f.value(x), f.jacobian(x)];
  checkVector("f(x)", y);
  checkMatrix("Jacobian", J, y.length, x.length);
  return {x: y, P: withoutRoundOff(sandwich(J, P), P)}; // f(x), J P Jᵀ
}

export interface SigmaOptions {
  readonly set: PointSet;
  readonly root?: SquareRoot;
}

export interface Spaces {
  readonly from?: Space;
  readonly to?: Space;
}

export interface Transformed extends Gaussian {
  /** The sigma points, their offsets from the input mean, and their weights. */
  readonly points: readonly Vector[];
  readonly steps: readonly Vector[];
  readonly unit: UnitPoints;
  /** Where f sends each point, and its offset from the output mean. */
  readonly images: readonly Vector[];
  readonly residuals: readonly Vector[];
}

/** Pushes a Gaussian through f itself, at a few chosen points. A negative weight can leave P indefinite. */
export function unscentedTransform(
  {x, P}: Gaussian,
  f: (x: Vector) => Vector,
  {set, root = choleskyRoot, from = euclidean, to = euclidean}: SigmaOptions & Spaces,
): Transformed {
  checkGaussian({x, P});
  const unit = set(x.length);
  const L = root(P); // L Lᵀ = P
  const steps = unit.points.map((point) => apply(L, point));
  const points = steps.map((step) => from.plus(x, step)); // χᵢ
  const images = points.map((point) => f(point)); // yᵢ = f(χᵢ)
  images.forEach((image) => checkVector("f(sigma point)", image, images[0].length));
  const mean = to.mean(images, unit.meanWeights); // ȳ = Σ Wᵢ yᵢ
  const residuals = images.map((image) => to.minus(image, mean));
  const covariance = weightedOuter(residuals, residuals, unit.covarianceWeights); // Σ Wᵢ (yᵢ − ȳ)(yᵢ − ȳ)ᵀ
  return {x: mean, P: covariance, points, steps, unit, images, residuals};
}
