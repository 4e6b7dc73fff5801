import {cholesky} from "./cholesky.js";
import {symmetricEigen} from "./eigen.js";
import {ArgumentError} from "./errors.js";
import {isPlainlyCovariance} from "./kernels.js";
import {add, entry, identity, scale, trace, type Matrix} from "./matrix.js";
import type {Vector} from "./vector.js";

/** Asymmetry or negative variance below this share of a covariance's size is taken for round-off. */
const ROUND_OFF = 1e-10;

function firstNonFinite(values: Vector): number {
  // The same test as Number.isFinite, which V8 can make only by boxing each number.
  for (let i = 0; i < values.length; i++) if (values[i] !== +values[i] || values[i] * 0 !== 0) return i;
  return -1;
}

export function checkNumber(name: string, value: number): void {
  if (!Number.isFinite(value)) throw new ArgumentError(name, `must be a finite number, not ${value}`);
}

export function checkVector(name: string, x: Vector, length?: number): void {
  if (!Array.isArray(x)) throw new ArgumentError(name, "must be an array of numbers");
  if (length !== undefined && x.length !== length) {
    throw new ArgumentError(name, `must have length ${length}, not ${x.length}`);
  }
  const bad = firstNonFinite(x);
  if (bad >= 0) throw new ArgumentError(name, `must be finite, but entry ${bad} is ${x[bad]}`);
}

export function checkShape(name: string, A: Matrix, rows: number, cols: number): void {
  if (!Array.isArray(A?.data) || A.data.length !== A.rows * A.cols) {
    throw new ArgumentError(name, "must be a matrix, as made by matrix([[…], …])");
  }
  if (A.rows !== rows || A.cols !== cols) {
    throw new ArgumentError(name, `must be ${rows}×${cols}, not ${A.rows}×${A.cols}`);
  }
}

export function checkMatrix(name: string, A: Matrix, rows: number, cols: number): void {
  checkShape(name, A, rows, cols);
  const bad = firstNonFinite(A.data);
  if (bad >= 0) {
    throw new ArgumentError(
      name,
      `must be finite, but entry (${Math.floor(bad / cols)}, ${bad % cols}) is ${A.data[bad]}`,
    );
  }
}

/** Accepts an n×n symmetric matrix with no negative variance in any direction. It may be singular. */
export function checkCovariance(name: string, P: Matrix, n: number): void {
  checkShape(name, P, n, n);
  if (!isPlainlyCovariance(P.data, n)) checkDoubtfulCovariance(name, P, n);
}

function checkDoubtfulCovariance(name: string, P: Matrix, n: number): void {
  checkMatrix(name, P, n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const size = Math.abs(entry(P, i, i)) + Math.abs(entry(P, j, j));
      if (Math.abs(entry(P, i, j) - entry(P, j, i)) > ROUND_OFF * size) {
        throw new ArgumentError(name, `must be symmetric, but entries (${i}, ${j}) and (${j}, ${i}) differ`);
      }
    }
  }
  // The second try settles most singular matrices, far more cheaply than eigenvalues do.
  if (cholesky(P) || cholesky(add(P, scale(identity(n), (ROUND_OFF * trace(P)) / n)))) return;
  const {values} = symmetricEigen(P);
  if (values[n - 1] < -ROUND_OFF * Math.abs(values[0])) {
    throw new ArgumentError(
      name,
      `must be positive semidefinite, but has the eigenvalue ${values[n - 1].toPrecision(3)}`,
    );
  }
}
