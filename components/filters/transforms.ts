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

export function sigmaPoints(
  {x, P}: Gaussian,
  {set, root = choleskyRoot}: SigmaOptions,
  space = euclidean,
): Pick<Transformed, "points" | "steps" | "unit"> {
  checkVector("x", x);
  checkMatrix("P", P, x.length, x.length);
  const unit = set(x.length);
  const L = root(P); // L Lᵀ = P
  const steps = unit.points.map((point) => apply(L, point));
  return {unit, steps, points: steps.map((step) => space.plus(x, step))}; // χᵢ
}

/** A negative weight can leave P indefinite. */
export function weightedMoments(
  images: readonly Vector[],
  unit: UnitPoints,
  space = euclidean,
): Gaussian & Pick<Transformed, "residuals"> {
  for (const image of images) checkVector("f(sigma point)", image, images[0].length);
  const x = space.mean(images, unit.meanWeights); // ȳ = Σ Wᵢ yᵢ
  const residuals = images.map((image) => space.minus(image, x));
  return {x, P: weightedOuter(residuals, residuals, unit.covarianceWeights), residuals}; // Σ Wᵢ (yᵢ − ȳ)(yᵢ − ȳ)ᵀ
}

/** Pushes a Gaussian through f itself, at a few chosen points. */
export function unscentedTransform(
  belief: Gaussian,
  f: (x: Vector) => Vector,
  options: SigmaOptions & Spaces,
): Transformed {
  const {points, steps, unit} = sigmaPoints(belief, options, options.from);
  const images = points.map((point) => f(point)); // yᵢ = f(χᵢ)
  const {x, P, residuals} = weightedMoments(images, unit, options.to);
  return {x, P, points, steps, unit, images, residuals};
}
