import {constraintMethods, type ConstraintMethod} from "../filters/constraints.js";
import * as extended from "../filters/extended.js";
import type {Correction} from "../filters/kalman.js";
import {scaledSet, type PointSet} from "../filters/point-sets.js";
import * as transforms from "../filters/transforms.js";
import * as unscented from "../filters/unscented.js";
import {numericJacobian, type Differentiable} from "../math/derivative.js";
import {ArgumentError} from "../math/errors.js";
import type {Gaussian} from "../math/gaussian.js";
import {euclidean} from "../math/space.js";
import type {SmoothSensor} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";
import {additiveProcess, additiveSensor} from "../models/additive.js";
import {
  asGaussian,
  asMatrix,
  type Belief,
  type MatrixLike,
  type NonlinearProcess,
  type NonlinearSensor,
} from "./boundary.js";

/** No weight is negative, so P cannot become indefinite. */
const USUAL_SET = scaledSet({alpha: 1, beta: 2, kappa: 0});

function differentiable(
  value: (x: Vector) => Vector,
  jacobian?: (x: Vector) => MatrixLike,
  space = euclidean,
): Differentiable {
  // Differences are taken within the space, so that an angle's seam is not mistaken for a cliff.
  const numeric = (x: Vector): MatrixLike => numericJacobian((near) => space.minus(value(near), value(x)), x);
  return {value, jacobian: (x) => asMatrix("jacobian(x)", (jacobian ?? numeric)(x))};
}

const asSmoothSensor = ({h, jacobian, R, space}: NonlinearSensor): SmoothSensor =>
  additiveSensor(differentiable(h, jacobian, space), asMatrix("R", R), space);

/** The extended filter's time update. */
export function extendedPredict(belief: Belief, {f, jacobian, Q}: NonlinearProcess): Gaussian {
  return extended.extendedPredict(asGaussian(belief), additiveProcess(differentiable(f, jacobian), asMatrix("Q", Q)));
}

/** The extended filter's measurement update, from the reading z. With more than one pass it is the iterated filter. */
export function extendedCorrect(prior: Belief, z: Vector, sensor: NonlinearSensor, maxPasses = 1): Correction {
  return extended.iteratedCorrect(asGaussian(prior), z, asSmoothSensor(sensor), maxPasses);
}

/** The mean and covariance of f(x). The default points are the scaled set with α = 1, β = 2 and κ = 0. */
export function unscentedTransform(belief: Belief, f: (x: Vector) => Vector, set: PointSet = USUAL_SET): Gaussian {
  const {x, P} = transforms.unscentedTransform(asGaussian(belief), f, {set});
  return {x, P};
}

/** The unscented filter's time update. */
export function unscentedPredict(belief: Belief, {f, Q}: NonlinearProcess, set: PointSet = USUAL_SET): Gaussian {
  return unscented.unscentedPredict(asGaussian(belief), {f, Q: asMatrix("Q", Q)}, {set});
}

/** The unscented filter's measurement update, from the reading z. */
export function unscentedCorrect(
  prior: Belief,
  z: Vector,
  {h, R, space}: NonlinearSensor,
  set: PointSet = USUAL_SET,
): Correction {
  return unscented.unscentedCorrect(asGaussian(prior), z, {h, R: asMatrix("R", R), space}, {set});
}

/** c(x) = 0, and a projection that moves any x to a point where that holds. */
export interface Constraint {
  c(x: Vector): Vector;
  project(x: Vector): Vector;
}

/** Makes a belief obey a constraint, by one of the methods that Julier and LaViola (2007) compare. */
export function constrain(
  belief: Belief,
  {c, project}: Constraint,
  method: ConstraintMethod = "two-step",
  set: PointSet = USUAL_SET,
): Gaussian {
  if (!Object.hasOwn(constraintMethods, method))
    throw new ArgumentError("method", `must be one of ${Object.keys(constraintMethods).join(", ")}`);
  const {x, P} = constraintMethods[method](
    asGaussian(belief),
    {c: differentiable(c), p: differentiable(project)},
    {set},
  );
  return {x, P};
}
