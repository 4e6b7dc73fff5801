import {ArgumentError} from "./errors.js";
import {allocate, borrow} from "./kernels.js";
import {entry, identity, zeroArray, type Matrix} from "./matrix.js";
import type {Vector} from "./vector.js";

/** A pivot this small beside its diagonal entry is round-off, and dividing by it would amplify noise. */
const SMALLEST_PIVOT = 4 * Number.EPSILON;

/** Writes the lower triangle of the Cholesky factor into l. False unless the matrix is positive definite. */
function factorise({rows: n, data: a}: Matrix, l: number[]): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i * n + j];
      for (let k = 0; k < j; k++) rest -= l[i * n + k] * l[j * n + k];
      if (j < i) l[i * n + j] = rest / l[j * n + j];
      else if (rest > SMALLEST_PIVOT * a[i * n + i]) l[i * n + i] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}

function singular(name: string): ArgumentError {
  return new ArgumentError(name, "cannot be inverted: its variance in some direction is zero or negative");
}

/** The lower triangular L with L Lᵀ = A, or undefined unless A is positive definite. */
export function cholesky(A: Matrix): Matrix | undefined {
  const data = zeroArray(A.rows * A.rows);
  return factorise(A, data) ? {rows: A.rows, cols: A.rows, data} : undefined;
}

/** The Cholesky factor of a matrix that is about to be inverted. */
export function invertibleRoot(S: Matrix, name: string): Matrix {
  const L = cholesky(S);
  if (!L) throw singular(name);
  return L;
}

/** L⁻¹ b for a lower triangular L. With L Lᵀ the covariance of b, the result has unit covariance. */
export function whiten({rows: n, data: l}: Matrix, b: Vector): number[] {
  const y = allocate(n);
  for (let i = 0; i < n; i++) {
    let rest = b[i];
    for (let k = 0; k < i; k++) rest -= l[i * n + k] * y[k];
    y[i] = rest / l[i * n + i];
  }
  return y;
}

/** bᵀ S⁻¹ b and log |S|, which are all that a Gaussian's density needs. */
export function measure(b: Vector, S: Matrix, name: string): {squaredDistance: number; logDeterminant: number} {
  const n = S.rows;
  if (b.length !== n) throw new ArgumentError(name, `must be ${b.length}×${b.length}, not ${n}×${n}`);
  // L⁻¹ b goes after L.
  const l = borrow(n * n + n);
  if (!factorise(S, l)) throw singular(name);
  let squaredDistance = 0;
  let logRoot = 0;
  for (let i = 0; i < n; i++) {
    let white = b[i];
    for (let k = 0; k < i; k++) white -= l[i * n + k] * l[n * n + k];
    l[n * n + i] = white /= l[i * n + i];
    squaredDistance += white * white;
    logRoot += Math.log(l[i * n + i]);
  }
  return {squaredDistance, logDeterminant: 2 * logRoot};
}

/** B S⁻¹ for a positive definite S, by substitution: no inverse is formed. */
export function divide(B: Matrix, S: Matrix, name = "S"): Matrix {
  const n = S.rows;
  const l = borrow(n * n);
  if (!factorise(S, l)) throw singular(name);
  if (B.cols !== n) throw new ArgumentError("B", `must have ${n} columns to fit ${name}, not ${B.cols}`);
  const b = B.data;
  const data = allocate(b.length);
  // The rows are innermost, so that one division need not wait for the one before.
  for (let i = 0; i < n; i++) {
    for (let row = 0; row < b.length; row += n) {
      let rest = b[row + i];
      for (let k = 0; k < i; k++) rest -= l[i * n + k] * data[row + k];
      data[row + i] = rest / l[i * n + i];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let row = 0; row < b.length; row += n) {
      let rest = data[row + i];
      for (let k = i + 1; k < n; k++) rest -= l[k * n + i] * data[row + k];
      data[row + i] = rest / l[i * n + i];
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
