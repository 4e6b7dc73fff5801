import * as factors from "../math/cholesky.js";
import {checkCovariance, checkNumber, describe} from "../math/checks.js";
import {ArgumentError, attempt} from "../math/errors.js";
import * as core from "../math/matrix.js";
import {carry, choleskyRoot} from "../math/roots.js";
import type {Vector} from "../math/vector.js";
import {asFiniteMatrix, asMatrix, asVector} from "../math/given.js";
import type {MatrixLike, VectorLike} from "../math/given-types.js";

type Binary = (A: MatrixLike, B: MatrixLike) => core.Matrix;

/** A matrix from its rows. Making a model's matrices once saves converting them at every step. */
export const matrix = (rows: MatrixLike): core.Matrix => asMatrix("rows", rows);
/** A fresh copy, since the core shares its own. */
export function identity(n: number): core.Matrix {
  if (!Number.isInteger(n) || n < 0) throw new ArgumentError("n", `must be a whole number, not ${describe(n)}`);
  return core.scale(core.identity(n), 1);
}
export const diagonal = (entries: VectorLike): core.Matrix => core.diagonal(asVector("entries", entries));
export const toRows = (A: MatrixLike): number[][] => core.toRows(asMatrix("A", A));
export const transpose = (A: MatrixLike): core.Matrix => core.transpose(asMatrix("A", A));
export function scale(A: MatrixLike, factor: number): core.Matrix {
  checkNumber("factor", factor);
  return core.scale(asFiniteMatrix("A", A), factor);
}
/** A x */
export const apply = (A: MatrixLike, x: VectorLike): Vector => core.apply(asFiniteMatrix("A", A), asVector("x", x));
export const add: Binary = (A, B) => core.add(asFiniteMatrix("A", A), asFiniteMatrix("B", B));
export const subtract: Binary = (A, B) => core.subtract(asFiniteMatrix("A", A), asFiniteMatrix("B", B));
/** A B */
export const times: Binary = (A, B) => core.times(asFiniteMatrix("A", A), asFiniteMatrix("B", B));
/** A P Aᵀ, for a symmetric P. */
export function sandwich(A: MatrixLike, P: MatrixLike): core.Matrix {
  const outer = asFiniteMatrix("A", A);
  const inner = asFiniteMatrix("P", P, outer.cols, outer.cols);
  const result = core.sandwich(outer, inner);
  // Rounding can leave a negative variance, which the next step would refuse.
  return attempt(() => checkCovariance("P", result, result.rows)).problem ? carry(outer, inner) : result;
}
/** The lower triangular L with L Lᵀ = P. P may be singular. */
export const cholesky = (P: MatrixLike): core.Matrix => core.scale(choleskyRoot(asMatrix("P", P)), 1);

/** The inverse of a positive definite matrix. */
export function inverse(P: MatrixLike): core.Matrix {
  const checked = asMatrix("P", P);
  checkCovariance("P", checked, checked.rows);
  return factors.inverse(checked);
}
