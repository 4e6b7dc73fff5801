import {ArgumentError} from "./errors.js";
import {entry, identity, zeroArray, type Matrix} from "./matrix.js";
import type {Vector} from "./vector.js";

/** A pivot this small beside its diagonal entry is round-off, and dividing by it would amplify noise. */
const SMALLEST_PIVOT = 4 * Number.EPSILON;

/** The lower triangular L with L Lᵀ = A, or undefined unless A is positive definite. */
export function cholesky({rows: n, data: a}: Matrix): Matrix | undefined {
  const l = zeroArray(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i * n + j];
      for (let k = 0; k < j; k++) rest -= l[i * n + k] * l[j * n + k];
      if (j < i) l[i * n + j] = rest / l[j * n + j];
      else if (rest > SMALLEST_PIVOT * a[i * n + i]) l[i * n + i] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return {rows: n, cols: n, data: l};
}

/** The Cholesky factor of a matrix that is about to be inverted. */
export function invertibleRoot(S: Matrix, name: string): Matrix {
  const L = cholesky(S);
  if (!L) throw new ArgumentError(name, "cannot be inverted: its variance in some direction is zero or negative");
  return L;
}

/** L⁻¹ b for a lower triangular L. With L Lᵀ the covariance of b, the result has unit covariance. */
export function whiten({rows: n, data: l}: Matrix, b: Vector): number[] {
  const y = b.slice();
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) y[i] -= l[i * n + k] * y[k];
    y[i] /= l[i * n + i];
  }
  return y;
}

/** B S⁻¹ for a positive definite S, by substitution: no inverse is formed. */
export function divide(B: Matrix, S: Matrix, name = "S"): Matrix {
  const {rows: n, data: l} = invertibleRoot(S, name);
  if (B.cols !== n) throw new ArgumentError("B", `must have ${n} columns to fit ${name}, not ${B.cols}`);
  const data = B.data.slice();
  for (let row = 0; row < data.length; row += n) {
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < i; k++) data[row + i] -= l[i * n + k] * data[row + k];
      data[row + i] /= l[i * n + i];
    }
    for (let i = n - 1; i >= 0; i--) {
      for (let k = i + 1; k < n; k++) data[row + i] -= l[k * n + i] * data[row + k];
      data[row + i] /= l[i * n + i];
    }
  }
  return {rows: B.rows, cols: n, data};
}

/** S⁻¹ itself, for formulas that add information. Prefer `divide` where it will do. */
export function inverse(S: Matrix, name = "P"): Matrix {
  return divide(identity(S.rows), S, name);
}

/** log |L Lᵀ| */
export function logDeterminant(L: Matrix): number {
  let sum = 0;
  for (let i = 0; i < L.rows; i++) sum += 2 * Math.log(entry(L, i, i));
  return sum;
}
