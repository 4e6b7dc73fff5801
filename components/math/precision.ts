import {entry, matrix, toRows, type Matrix} from "./matrix.js";
import {sequence, type Vector} from "./vector.js";

/** Arithmetic that rounds after every single operation, as hardware of that precision would. */
export interface Arithmetic {
  /** The gap between 1 and the next number above it. */
  readonly epsilon: number;
  round(value: number): number;
  dot(a: Vector, b: Vector): number;
  apply(A: Matrix, x: Vector): Vector;
  /** a + factor × b */
  addScaled(a: Vector, factor: number, b: Vector): Vector;
  /** A + factor × a bᵀ */
  addOuter(A: Matrix, factor: number, a: Vector, b: Vector): Matrix;
  /** A Bᵀ */
  timesTransposed(A: Matrix, B: Matrix): Matrix;
  /** By Gauss-Jordan elimination without pivoting. A singular matrix gives non-finite entries. */
  inverse(A: Matrix): Matrix;
}

function arithmetic(round: (value: number) => number, epsilon: number): Arithmetic {
  const dot = (a: Vector, b: Vector): number => a.reduce((total, value, i) => round(total + round(value * b[i])), 0);
  const addScaled = (a: Vector, factor: number, b: Vector): Vector =>
    a.map((value, i) => round(value + round(factor * b[i])));
  return {
    epsilon,
    round,
    dot,
    addScaled,
    apply: (A, x) => toRows(A).map((row) => dot(row, x)),
    addOuter: (A, factor, a, b) => matrix(toRows(A).map((row, i) => addScaled(row, round(factor * a[i]), b))),
    timesTransposed: (A, B) => matrix(toRows(A).map((row) => toRows(B).map((other) => dot(row, other)))),
    inverse(A) {
      const n = A.rows;
      let rows: Vector[] = sequence(n, (i) => sequence(2 * n, (j) => (j < n ? entry(A, i, j) : Number(j - n === i))));
      for (let pivot = 0; pivot < n; pivot++) {
        const unit = rows[pivot].map((value) => round(value / rows[pivot][pivot]));
        rows = rows.map((row, i) => (i === pivot ? unit : addScaled(row, -row[pivot], unit)));
      }
      return matrix(rows.map((row) => row.slice(n)));
    },
  };
}

export const precisions = {
  double: arithmetic((value) => value, 2 ** -52),
  single: arithmetic(Math.fround, 2 ** -23),
};

/** A pocket calculator that keeps this many significant decimal digits. */
export function withDigits(digits: number): Arithmetic {
  return arithmetic((value) => Number(value.toPrecision(digits)), 10 ** (1 - digits));
}
