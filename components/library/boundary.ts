import {ArgumentError} from "../math/errors.js";
import type {Gaussian} from "../math/gaussian.js";
import {matrix, type Matrix} from "../math/matrix.js";
import type {Space} from "../math/space.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";

// Lets a caller give a plain array of rows wherever the core wants a matrix.

/** A matrix, or its rows. */
export type MatrixLike = Matrix | readonly Vector[];

/** A belief: a mean x and a covariance P. */
export interface Belief {
  readonly x: Vector;
  readonly P: MatrixLike;
}

/** xₖ = A xₖ₋₁ + B uₖ + w, where w has covariance Q. */
export interface LinearProcessLike {
  readonly A: MatrixLike;
  readonly B?: MatrixLike;
  readonly Q: MatrixLike;
}

/** z = H x + v, where v has covariance R. */
export interface LinearSensorLike {
  readonly H: MatrixLike;
  readonly R: MatrixLike;
}

/** xₖ = f(xₖ₋₁) + w, where w has covariance Q. */
export interface NonlinearProcess {
  f(x: Vector): Vector;
  readonly Q: MatrixLike;
  /** Of f. Only the extended filter uses it, and takes central differences if there is none. */
  jacobian?(x: Vector): MatrixLike;
}

/** z = h(x) + v, where v has covariance R. */
export interface NonlinearSensor {
  h(x: Vector): Vector;
  readonly R: MatrixLike;
  /** Of h. Only the extended filter uses it, and takes central differences if there is none. */
  jacobian?(x: Vector): MatrixLike;
  /** Use `withAngles` if some readings are angles. */
  readonly space?: Space;
}

export function asMatrix(name: string, value: MatrixLike): Matrix {
  return (value as Matrix)?.data ? (value as Matrix) : fromRows(name, value as readonly Vector[]);
}

function fromRows(name: string, value: readonly Vector[]): Matrix {
  if (!Array.isArray(value)) throw new ArgumentError(name, "must be an array of rows, such as [[1, 0], [0, 1]]");
  for (let i = 0; i < value.length; i++) {
    if (!Array.isArray(value[i]))
      throw new ArgumentError(name, `must be an array of rows, but row ${i} is not an array`);
    if (value[i].length !== value[0].length)
      throw new ArgumentError(
        name,
        `must have rows of one length, but row 0 has ${value[0].length} entries and row ${i} has ${value[i].length}`,
      );
  }
  return matrix(value);
}

export const asGaussian = ({x, P}: Belief): Gaussian => ({x, P: asMatrix("P", P)});
export const asProcess = ({A, B, Q}: LinearProcessLike): LinearProcess => ({
  A: asMatrix("A", A),
  B: B && asMatrix("B", B),
  Q: asMatrix("Q", Q),
});
export const asSensor = ({H, R}: LinearSensorLike): LinearSensor => ({H: asMatrix("H", H), R: asMatrix("R", R)});
