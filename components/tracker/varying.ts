import {ArgumentError} from "../math/errors.js";
import type {MatrixLike, VectorLike} from "../math/given-types.js";
import {asCovariance, asFiniteMatrix, asVector, checkFunction} from "../math/given.js";
import {scale, type Matrix} from "../math/matrix.js";
import type {Vector} from "../math/vector.js";
import type {Moment, Varying} from "./model.js";

// A model's matrices and functions, checked once if they are constant and at every call if they are not.

/** The state's entries, fetched only if something wants them. */
export interface Place {
  mean(): Vector;
}

export type MatrixAt = (now: Moment, place: Place) => Matrix;

/** The tracker reuses its own record of the moment, so a model gets a copy. */
const copyOf = ({t, dt, u}: Moment): Moment => ({t, dt, u: u.slice()});

/** A copy, since the caller may write over the original while the smoother still needs it. */
const own = (given: MatrixLike, A: Matrix): Matrix => (A === given ? scale(A, 1) : A);

export const asOwnMatrix = (name: string, given: MatrixLike, rows?: number, cols?: number): Matrix =>
  own(given, asFiniteMatrix(name, given, rows, cols));

export const asOwnCovariance = (name: string, given: MatrixLike, size: number): Matrix =>
  own(given, asCovariance(name, given, size));

export function varying<Key extends string>(
  model: {readonly [key in Key]?: Varying},
  key: Key,
  convert: (given: MatrixLike) => Matrix,
): MatrixAt {
  const given: Varying | undefined = model[key];
  if (given === undefined) throw new ArgumentError(key, "is missing");
  if (typeof given === "function") return (now, place) => convert(given.call(model, copyOf(now), place.mean()));
  const constant = convert(given);
  return () => constant;
}

type Given<Key extends string, Result> = {readonly [key in Key]?: (x: number[], now: Moment) => Result};

/** It keeps its `this`, and may edit its argument or reuse its result. Unless a length is given, its first result sets one. */
export function vectorFunction<Key extends string>(
  model: Given<Key, VectorLike>,
  key: Key,
  length?: number,
): (x: Vector, now: Moment) => Vector {
  const [given, name] = [model[key], `${key}(x)`];
  checkFunction(key, given);
  return (x, now) => {
    const value = asVector(name, given?.call(model, x.slice(), copyOf(now)) as VectorLike, length).slice();
    length = value.length;
    return value;
  };
}

export type JacobianAt = (x: Vector, now: Moment, rows: number) => Matrix;

export function jacobianOf(model: Given<"jacobian", MatrixLike>, cols: number): JacobianAt | undefined {
  const {jacobian} = model;
  if (jacobian === undefined) return undefined;
  checkFunction("jacobian", jacobian);
  return (x, now, rows) => asOwnMatrix("jacobian(x)", jacobian.call(model, x.slice(), copyOf(now)), rows, cols);
}

/** Which one of several keys a record has. */
export function theOneOf<Key extends string>(name: string, model: {[key in Key]?: unknown}, keys: readonly Key[]): Key {
  const found = keys.filter((key) => model[key] !== undefined);
  if (found.length !== 1)
    throw new ArgumentError(
      name,
      `must have exactly one of ${keys.join(", ")}, and has ${found.join(" and ") || "none"}`,
    );
  return found[0];
}
