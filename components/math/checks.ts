import {cholesky} from "./cholesky.js";
import {symmetricEigen} from "./eigen.js";
import {ArgumentError} from "./errors.js";
import {isPlainlyCovariance} from "./kernels.js";
import {add, diagonalOf, entry, identity, scale, type Matrix} from "./matrix.js";
import type {Vector} from "./vector.js";

/** A fault this small in the correlations is taken for round-off. Correlations are the same in any units. */
const ROUND_OFF = 1e-9;

function firstNonFinite(values: Vector): number {
  // The same test as Number.isFinite, which V8 can make only by boxing each number.
  for (let i = 0; i < values.length; i++) if (typeof values[i] !== "number" || values[i] * 0 !== 0) return i;
  return -1;
}

/** A value as a message shows it, so that the text "5" is not taken for the number. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `the text ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === "bigint") return `the BigInt ${value}`;
  if (typeof value === "function") return "a function";
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array";
  if (value instanceof Date) return "a Date";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function badEntry(name: string, place: string, value: unknown): ArgumentError {
  const rule = typeof value === "number" || value === undefined || value === null ? "be finite" : "hold numbers";
  return new ArgumentError(name, `must ${rule}, but entry ${place} is ${describe(value)}`);
}

export function checkNumber(name: string, value: number): void {
  if (!Number.isFinite(value)) throw new ArgumentError(name, `must be a finite number, not ${describe(value)}`);
}

export function checkVector(name: string, x: Vector, length?: number): void {
  if (!Array.isArray(x)) throw new ArgumentError(name, `must be an array of numbers, not ${describe(x)}`);
  if (length !== undefined && x.length !== length) {
    throw new ArgumentError(name, `must have length ${length}, not ${x.length}`);
  }
  const bad = firstNonFinite(x);
  if (bad >= 0) throw badEntry(name, String(bad), x[bad]);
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
  if (bad >= 0) throw badEntry(name, `(${Math.floor(bad / cols)}, ${bad % cols})`, A.data[bad]);
}

/** Accepts an n×n symmetric matrix with no negative variance in any direction. It may be singular. */
export function checkCovariance(name: string, P: Matrix, n: number): void {
  checkShape(name, P, n, n);
  if (!isPlainlyCovariance(P.data, n)) checkDoubtfulCovariance(name, P, n);
}

function checkDoubtfulCovariance(name: string, P: Matrix, n: number): void {
  checkMatrix(name, P, n, n);
  const indefinite = (reason: string): ArgumentError =>
    new ArgumentError(name, `must be positive semidefinite, but ${reason}`);
  const deviations = diagonalOf(P).map((variance, i) => {
    if (variance < 0) throw indefinite(`the variance at (${i}, ${i}) is ${variance.toPrecision(3)}`);
    return Math.sqrt(variance);
  });
  const data = P.data.map((value, at) => {
    const [i, j] = [Math.floor(at / n), at % n];
    const size = deviations[i] * deviations[j];
    if (Math.abs(value - entry(P, j, i)) > ROUND_OFF * size)
      throw new ArgumentError(name, `must be symmetric, but entries (${i}, ${j}) and (${j}, ${i}) differ`);
    if (size === 0 && value !== 0)
      throw indefinite(`entry (${i}, ${j}) is a covariance with something that has no variance`);
    return size === 0 ? 0 : value / size;
  });
  if (cholesky(add({rows: n, cols: n, data}, scale(identity(n), ROUND_OFF)))) return;
  const least = symmetricEigen(P).values[n - 1];
  throw indefinite(
    least < 0 ? `has the eigenvalue ${least.toPrecision(3)}` : "its correlations cannot all hold at once",
  );
}
