import {checkMatrix, checkVector} from "../math/checks.js";
import type {Differentiable} from "../math/derivative.js";
import {checkGaussian, type Gaussian} from "../math/gaussian.js";
import {apply, weightedOuter} from "../math/matrix.js";
import {carry, choleskyRoot, type SquareRoot} from "../math/roots.js";
import {euclidean, sizesAt, slide, type Space} from "../math/space.js";
import {unfold} from "../math/unfold.js";
import {minus, scaled, type Vector} from "../math/vector.js";
import type {PointSet, UnitPoints} from "./point-sets.js";

/** Pushes a Gaussian through the tangent to f at its mean. */
export function linearisedTransform({x, P}: Gaussian, f: Differentiable): Gaussian {
  checkGaussian({x, P});
  const [y, J] = [f.value(x), f.jacobian(x)];
  checkVector("f(x)", y);
  checkMatrix("Jacobian", J, y.length, x.length);
  return {x: y, P: carry(J, P)}; // f(x), J P Jᵀ
}

export interface SigmaOptions {
  readonly set: PointSet;
  readonly root?: SquareRoot;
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

type Moments = Gaussian & Pick<Transformed, "residuals">;

export function sigmaPoints(
  {x, P, space = euclidean}: Gaussian,
  {set, root = choleskyRoot}: SigmaOptions,
): Pick<Transformed, "points" | "steps" | "unit"> {
  checkVector("x", x);
  const n = sizesAt(x, space).length;
  checkMatrix("P", P, n, n);
  const unit = set(n);
  const L = root(P); // L Lᵀ = P
  const steps = unit.points.map((point) => apply(L, point));
  return {unit, steps, points: steps.map((step) => slide(space, x, step))}; // χᵢ = x + step
}

/** A negative weight can leave P indefinite. */
export function weightedMoments(images: readonly Vector[], unit: UnitPoints): Moments {
  for (const image of images) checkVector("f(sigma point)", image, images[0].length);
  const x = euclidean.mean(images, unit.meanWeights); // ȳ = Σ Wᵢ yᵢ
  const residuals = images.map((image) => minus(image, x));
  return {x, P: weightedOuter(residuals, residuals, unit.covarianceWeights), residuals}; // Σ Wᵢ (yᵢ − ȳ)(yᵢ − ȳ)ᵀ
}

/** Pushes a Gaussian through f itself, at a few chosen points. `to` is the space of f's values, if some are angles. */
export function unscentedTransform(
  belief: Gaussian,
  f: (x: Vector) => Vector,
  options: SigmaOptions & {readonly to?: Space},
): Transformed {
  const {points, steps, unit} = sigmaPoints(belief, options);
  const images = points.map((point) => f(point)); // yᵢ = f(χᵢ)
  const {x, P, residuals} = momentsIn(options.to, belief, f, {steps, unit, images});
  return {x, P, points, steps, unit, images, residuals};
}

/** Angles are averaged as offsets from f(x), each followed out along its step, so that none folds over at ±π. */
export function momentsIn(
  to: Space = euclidean,
  {x, space = euclidean}: Pick<Gaussian, "x" | "space">,
  f: (x: Vector) => Vector,
  {steps, unit, images}: Pick<Transformed, "steps" | "unit" | "images">,
): Moments {
  if (to === euclidean) return weightedMoments(images, unit);
  const centre = f(x);
  const offsets = steps.map((step, i) => {
    checkVector("f(sigma point)", images[i], centre.length);
    return unfold(to, to.minus(images[i], centre), (share) =>
      to.minus(f(slide(space, x, scaled(step, share))), centre),
    );
  });
  const moments = weightedMoments(offsets, unit);
  return {...moments, x: to.plus(centre, moments.x)};
}
