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
  return isMatrix(value) ? (value as Matrix) : fromRows(name, value as readonly Vector[]);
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

const isMatrix = (value: MatrixLike | undefined): boolean => !!(value as Matrix | undefined)?.data;

// A record that needs no conversion is passed on as it is.

export function asGaussian(belief: Belief): Gaussian {
  return isMatrix(belief.P) ? (belief as Gaussian) : {x: belief.x, P: fromRows("P", belief.P as readonly Vector[])};
}

export function asProcess(process: LinearProcessLike): LinearProcess {
  const {A, B, Q} = process;
  if (isMatrix(A) && isMatrix(Q) && (!B || isMatrix(B))) return process as LinearProcess;
  return {A: asMatrix("A", A), B: B && asMatrix("B", B), Q: asMatrix("Q", Q)};
}

export function asSensor(sensor: LinearSensorLike): LinearSensor {
  const {H, R} = sensor;
  return isMatrix(H) && isMatrix(R) ? (sensor as LinearSensor) : {H: asMatrix("H", H), R: asMatrix("R", R)};
}
