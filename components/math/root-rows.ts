import {entry, toRows, type Matrix} from "./matrix.js";
import {sequence} from "./vector.js";

// A square root of a covariance, a row at a time. Each row writes one quantity as a sum of independent unit noises, so
// rotating the columns changes no covariance. It holds deviations and not variances, which doubles the range that
// survives rounding.

export interface RootRow {
  readonly values: number[];
  /** For each value, the summed squares of the terms that made it. A value far below that has cancelled out. */
  readonly terms: number[];
}

const CANCELLED = (64 * Number.EPSILON) ** 2;

export const rootRow = (values: number[]): RootRow => ({values, terms: values.map((value) => value * value)});
export const rootRows = (L: Matrix): RootRow[] => toRows(L).map(rootRow);

/** The rows of A x, from those of x. */
export function mapRows(A: Matrix, rows: readonly RootRow[], width = rows[0]?.values.length ?? 0): RootRow[] {
  return sequence(A.rows, (i) => {
    const [values, terms] = [sequence(width, () => 0), sequence(width, () => 0)];
    rows.forEach((row, k) => {
      const factor = entry(A, i, k);
      for (let j = 0; factor !== 0 && j < width; j++) {
        values[j] += factor * row.values[j];
        terms[j] += factor * factor * row.terms[j];
      }
    });
    return {values, terms};
  });
}

/** The rows of x + w, where w is independent of x and has the given root. */
export function withNoise(rows: readonly RootRow[], root: Matrix): RootRow[] {
  return rootRows(root).map(({values, terms}, i) => ({
    values: rows[i].values.concat(values),
    terms: rows[i].terms.concat(terms),
  }));
}

function rotate({values, terms}: RootRow, p: number, q: number, c: number, s: number): void {
  const first = values[p];
  const firstTerms = terms[p];
  values[p] = c * first + s * values[q];
  values[q] = c * values[q] - s * first;
  terms[p] = c * c * firstTerms + s * s * terms[q];
  terms[q] = c * c * terms[q] + s * s * firstTerms;
}

/**
 * Rotates the columns, in place, until each of the first `count` rows uses at most one that no row above it does.
 * Gives the rows that use a new column, in the order of the columns. Short rows are first filled with zeros.
 */
export function triangulate(rows: readonly RootRow[], count = rows.length): number[] {
  const width = Math.max(0, ...rows.map(({values}) => values.length));
  for (const {values, terms} of rows) for (let j = values.length; j < width; j++) values[j] = terms[j] = 0;
  const leaders: number[] = [];
  for (let i = 0; i < count && leaders.length < width; i++) {
    const {values, terms} = rows[i];
    const own = leaders.length;
    for (let j = own; j < width; j++) if (values[j] ** 2 < CANCELLED * terms[j]) values[j] = 0;
    for (let j = own + 1; j < width; j++) {
      if (values[j] === 0) continue;
      const length = Math.hypot(values[own], values[j]);
      const [c, s] = [values[own] / length, values[j] / length];
      for (let k = i; k < rows.length; k++) rotate(rows[k], own, j, c, s);
      values[j] = 0;
    }
    if (values[own] < 0) for (let k = i; k < rows.length; k++) rows[k].values[own] *= -1;
    if (values[own] !== 0) leaders.push(i);
  }
  return leaders;
}

/** Some of the columns, as a matrix. */
export function columnsOf(rows: readonly RootRow[], from: number, to: number): Matrix {
  return {rows: rows.length, cols: to - from, data: rows.flatMap(({values}) => values.slice(from, to))};
}

/** The square, lower triangular root of the same covariance. A row that adds nothing new has an empty column. */
export function lowerRoot(rows: readonly RootRow[]): Matrix {
  const n = rows.length;
  const data = sequence(n * n, () => 0);
  triangulate(rows).forEach((leader, column) => {
    for (let i = leader; i < n; i++) data[i * n + leader] = rows[i].values[column];
  });
  return {rows: n, cols: n, data};
}
