import type {Matrix} from "./matrix.js";
import type {Space} from "./space.js";
import type {Vector} from "./vector.js";

// What the library accepts. Its results use the stricter types of the core.

/** An array of numbers, or a typed array. */
export type VectorLike = Vector | ArrayLike<number>;

/** The same, in which `null` marks a missing component. */
export type ReadingLike = ArrayLike<number | null>;

/** A matrix, or its rows. */
export type MatrixLike = Matrix | readonly VectorLike[];

/** A belief: a mean x and a covariance P. */
export interface Belief {
  readonly x: VectorLike;
  readonly P: MatrixLike;
  /** Use `withAngles` if some states are angles. Each step hands it on to the belief that it returns. */
  readonly space?: Space;
}

/** xₖ = A xₖ₋₁ + B uₖ + w, where w has covariance Q. */
export interface LinearProcessLike {
  readonly A: MatrixLike;
  readonly B?: MatrixLike;
  readonly Q: MatrixLike;
  /** Use `withAngles` if some states are angles. */
  readonly space?: Space;
}

/** z = H x + v, where v has covariance R. */
export interface LinearSensorLike {
  readonly H: MatrixLike;
  readonly R: MatrixLike;
  /** Use `withAngles` if some readings are angles. */
  readonly space?: Space;
}

/** xₖ = f(xₖ₋₁) + w, where w has covariance Q. */
export interface NonlinearProcess {
  /** It gets its own copy of x, and may edit it. */
  f(x: number[]): VectorLike;
  readonly Q: MatrixLike;
  /** Of f. Only the extended filter uses it, and takes central differences if there is none. */
  jacobian?(x: number[]): MatrixLike;
  /** Use `withAngles` if some states are angles. */
  readonly space?: Space;
}

/** z = h(x) + v, where v has covariance R. */
export interface NonlinearSensor {
  /** It gets its own copy of x, and may edit it. */
  h(x: number[]): VectorLike;
  readonly R: MatrixLike;
  /** Of h. Only the extended filter uses it, and takes central differences if there is none. */
  jacobian?(x: number[]): MatrixLike;
  /** Use `withAngles` if some readings are angles. */
  readonly space?: Space;
}
