import type {Differentiable} from "./derivative.js";
import type {Matrix} from "./matrix.js";
import type {Space} from "./space.js";
import type {Vector} from "./vector.js";

// The records that `models` builds and `filters` reads. They live here so that neither imports the other.

/** xₖ = A xₖ₋₁ + B uₖ + w, where w has covariance Q. */
export interface LinearProcess {
  readonly A: Matrix;
  readonly B?: Matrix;
  readonly Q: Matrix;
  /** The space of states, if it is not Euclidean. */
  readonly space?: Space;
}

/** z = H x + v, where v has covariance R. */
export interface LinearSensor {
  readonly H: Matrix;
  readonly R: Matrix;
  /** The space of readings, if it is not Euclidean. */
  readonly space?: Space;
}

/** xₖ = f(xₖ₋₁) + w */
export interface Process {
  f(x: Vector): Vector;
  readonly Q: Matrix;
  readonly space?: Space;
}

/** z = h(x) + v */
export interface Sensor {
  h(x: Vector): Vector;
  readonly R: Matrix;
  readonly space?: Space;
}

/** xₖ = f(xₖ₋₁, w): the noise may enter in any way. Leaving w out means no noise. */
export interface NoisyProcess {
  f(x: Vector, w?: Vector): Vector;
  readonly Q: Matrix;
  readonly space?: Space;
}

/** z = h(x, v) */
export interface NoisySensor {
  h(x: Vector, v?: Vector): Vector;
  readonly R: Matrix;
  readonly space?: Space;
}

/** With the Jacobians of f with respect to the state and the noise, at zero noise. */
export interface SmoothProcess extends NoisyProcess {
  jacobians(x: Vector): {A: Matrix; W: Matrix};
}

export interface SmoothSensor extends NoisySensor {
  jacobians(x: Vector): {H: Matrix; V: Matrix};
}

/** y = g(xⁿ) + H(xⁿ) xˡ: linear in the rest of the state, xˡ, once the entries at `nonlinear` are known. */
export interface ConditionallyLinear {
  readonly nonlinear: readonly number[];
  parts(nonlinearPart: Vector): {g: Vector; H: Matrix};
}

/** c(x) = 0, and a projection p that moves any x to a point where it holds. */
export interface Constraint {
  readonly c: Differentiable;
  readonly p: Differentiable;
}
