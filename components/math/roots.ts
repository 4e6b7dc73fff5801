import {checkCovariance} from "./checks.js";
import {cholesky} from "./cholesky.js";
import {rotateColumns, symmetricEigen} from "./eigen.js";
import {diagonal, sandwich, times, timesTransposed, trace, type Matrix} from "./matrix.js";

/** Finds an L with L Lᵀ = P. P may be singular; `name` is what an error calls it. */
export type SquareRoot = (P: Matrix, name?: string) => Matrix;

function principalAxes(P: Matrix): Matrix {
  const {values, vectors} = symmetricEigen(P);
  return times(vectors, diagonal(values.map((value) => Math.sqrt(Math.max(value, 0)))));
}

/** Rotates the columns of a square root until it is lower triangular, which leaves L Lᵀ as it was. */
function triangulate({rows: n, data: root}: Matrix): Matrix {
  const data = [...root];
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const length = Math.hypot(data[i * n + i], data[i * n + j]);
      if (length > 0) rotateColumns(data, n, i, j, data[i * n + i] / length, -data[i * n + j] / length);
      data[i * n + j] = 0;
    }
  }
  return {rows: n, cols: n, data};
}

/** V √D: its columns are the half-axes of the 1σ ellipse, so it turns with P. */
export function eigenRoot(P: Matrix, name = "P"): Matrix {
  checkCovariance(name, P, P.rows);
  return principalAxes(P);
}

/** V √D Vᵀ: the one root that is itself symmetric. */
export function symmetricRoot(P: Matrix, name = "P"): Matrix {
  checkCovariance(name, P, P.rows);
  const {values, vectors} = symmetricEigen(P);
  return sandwich(vectors, diagonal(values.map((value) => Math.sqrt(Math.max(value, 0)))));
}

/** The lower triangular root: the cheapest, but tied to the coordinate axes. */
export function choleskyRoot(P: Matrix, name = "P"): Matrix {
  checkCovariance(name, P, P.rows);
  return cholesky(P) ?? triangulate(principalAxes(P));
}

export const squareRoots = {eigen: eigenRoot, cholesky: choleskyRoot} satisfies Record<string, SquareRoot>;

/**
 * When a perfect measurement removes nearly all of `before`, what is left of P can be round-off of either sign.
 * This clips the negative part. Any other P comes back untouched.
 */
export function withoutRoundOff(P: Matrix, before: Matrix): Matrix {
  if (trace(P) > 1e-3 * trace(before) || cholesky(P)) return P;
  const {values} = symmetricEigen(P);
  if (values[P.rows - 1] < -1e-10 * trace(before)) return P;
  const root = principalAxes(P);
  return timesTransposed(root, root);
}
