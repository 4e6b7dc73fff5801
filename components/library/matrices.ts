import * as factors from "../math/cholesky.js";
import {checkCovariance} from "../math/checks.js";
import * as core from "../math/matrix.js";
import {choleskyRoot} from "../math/roots.js";
import type {Vector} from "../math/vector.js";
import {asMatrix, type MatrixLike} from "./boundary.js";

type Binary = (A: MatrixLike, B: MatrixLike) => core.Matrix;

/** A matrix from its rows. Making a model's matrices once saves converting them at every step. */
export const matrix = (rows: MatrixLike): core.Matrix => asMatrix("rows", rows);
/** A fresh copy, since the core shares its own. */
export const identity = (n: number): core.Matrix => core.scale(core.identity(n), 1);
export const toRows = (A: MatrixLike): number[][] => core.toRows(asMatrix("A", A));
export const transpose = (A: MatrixLike): core.Matrix => core.transpose(asMatrix("A", A));
export const scale = (A: MatrixLike, factor: number): core.Matrix => core.scale(asMatrix("A", A), factor);
/** A x */
export const apply = (A: MatrixLike, x: Vector): Vector => core.apply(asMatrix("A", A), x);
export const add: Binary = (A, B) => core.add(asMatrix("A", A), asMatrix("B", B));
export const subtract: Binary = (A, B) => core.subtract(asMatrix("A", A), asMatrix("B", B));
/** A B */
export const times: Binary = (A, B) => core.times(asMatrix("A", A), asMatrix("B", B));
/** A P Aᵀ, for a symmetric P. */
export const sandwich = (A: MatrixLike, P: MatrixLike): core.Matrix =>
  core.sandwich(asMatrix("A", A), asMatrix("P", P));
/** The lower triangular L with L Lᵀ = P. P may be singular. */
export const cholesky = (P: MatrixLike): core.Matrix => choleskyRoot(asMatrix("P", P));

/** The inverse of a positive definite matrix. */
export function inverse(P: MatrixLike): core.Matrix {
  const checked = asMatrix("P", P);
  checkCovariance("P", checked, checked.rows);
  return factors.inverse(checked);
}
