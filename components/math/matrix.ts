import {ArgumentError} from "./errors.js";
import {allocate, borrow, product} from "./kernels.js";
import {scaled, sequence, type Vector} from "./vector.js";

/** Row-major, over a plain array: at filter sizes that allocates several times faster than a typed array. */
export interface Matrix {
  readonly rows: number;
  readonly cols: number;
  readonly data: readonly number[];
  /** Only on a covariance too thin for its entries to hold: the square root that they were made from. */
  readonly root?: Matrix;
}

export function zeroArray(length: number): number[] {
  const data = allocate(length);
  for (let i = 0; i < length; i++) data[i] = 0;
  return data;
}

function mismatch(A: Matrix, B: Matrix, operation: string): ArgumentError {
  return new ArgumentError("B", `is ${B.rows}×${B.cols}, which does not fit a ${A.rows}×${A.cols} A in ${operation}`);
}

export function matrix(rows: readonly Vector[]): Matrix {
  const cols = rows[0]?.length ?? 0;
  const data = allocate(rows.length * cols);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (row.length !== cols)
      throw new ArgumentError("rows", `must be equally long: row 0 has ${cols} entries, row ${i} has ${row.length}`);
    for (let j = 0; j < cols; j++) data[i * cols + j] = row[j];
  }
  return {rows: rows.length, cols, data};
}

/** The 1×1 matrix. */
export function scalar(value: number): Matrix {
  const data = allocate(1);
  data[0] = value;
  return {rows: 1, cols: 1, data};
}

export function diagonal(entries: Vector): Matrix {
  const n = entries.length;
  const data = zeroArray(n * n);
  for (let i = 0; i < n; i++) data[i * n + i] = entries[i];
  return {rows: n, cols: n, data};
}

const identities: Matrix[] = [];

/** Shared between callers, like every matrix: none is ever changed. */
export function identity(n: number): Matrix {
  return (identities[n] ??= diagonal(sequence(n, () => 1)));
}

export function entry(A: Matrix, row: number, col: number): number {
  return A.data[row * A.cols + col];
}

export function toRows(A: Matrix): number[][] {
  return sequence(A.rows, (i) => A.data.slice(i * A.cols, (i + 1) * A.cols));
}

/** The entries of A in the given rows and columns. */
export function submatrix(A: Matrix, rows: readonly number[], cols: readonly number[]): Matrix {
  const data = allocate(rows.length * cols.length);
  for (let i = 0; i < rows.length; i++)
    for (let j = 0; j < cols.length; j++) data[i * cols.length + j] = entry(A, rows[i], cols[j]);
  return {rows: rows.length, cols: cols.length, data};
}

export function diagonalOf(A: Matrix): number[] {
  return sequence(A.rows, (i) => entry(A, i, i));
}

export function trace(A: Matrix): number {
  let sum = 0;
  for (let i = 0; i < A.rows; i++) sum += entry(A, i, i);
  return sum;
}

export function transpose(A: Matrix): Matrix {
  const data = allocate(A.data.length);
  for (let i = 0; i < A.rows; i++) for (let j = 0; j < A.cols; j++) data[j * A.rows + i] = entry(A, i, j);
  return {rows: A.cols, cols: A.rows, data};
}

export function add(A: Matrix, B: Matrix): Matrix {
  if (A.rows !== B.rows || A.cols !== B.cols) throw mismatch(A, B, "A + B");
  const data = allocate(A.data.length);
  for (let i = 0; i < data.length; i++) data[i] = A.data[i] + B.data[i];
  return {rows: A.rows, cols: A.cols, data};
}

export function subtract(A: Matrix, B: Matrix): Matrix {
  if (A.rows !== B.rows || A.cols !== B.cols) throw mismatch(A, B, "A − B");
  const data = allocate(A.data.length);
  for (let i = 0; i < data.length; i++) data[i] = A.data[i] - B.data[i];
  return {rows: A.rows, cols: A.cols, data};
}

export function scale(A: Matrix, factor: number): Matrix {
  return {rows: A.rows, cols: A.cols, data: scaled(A.data, factor)};
}

/** A x */
export function apply({rows, cols, data}: Matrix, x: Vector): Vector {
  if (x.length !== cols) throw new ArgumentError("x", `must have length ${cols} to fit A, not ${x.length}`);
  const y = allocate(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let k = 0; k < cols; k++) sum += data[i * cols + k] * x[k];
    y[i] = sum;
  }
  return y;
}

/** A B */
export function times(A: Matrix, B: Matrix): Matrix {
  if (A.cols !== B.rows) throw mismatch(A, B, "A B");
  return {
    rows: A.rows,
    cols: B.cols,
    data: product(allocate(A.rows * B.cols), A.data, B.data, A.rows, A.cols, B.cols, B.cols, 1, false),
  };
}

/** A Bᵀ */
export function timesTransposed(A: Matrix, B: Matrix): Matrix {
  if (A.cols !== B.cols) throw mismatch(A, B, "A Bᵀ");
  return {
    rows: A.rows,
    cols: B.rows,
    data: product(allocate(A.rows * B.rows), A.data, B.data, A.rows, A.cols, B.rows, 1, B.cols, false),
  };
}

/** A P Aᵀ for a symmetric P. The result is exactly symmetric. */
export function sandwich(A: Matrix, P: Matrix): Matrix {
  const {rows, cols} = A;
  if (P.rows !== cols || P.cols !== cols) throw mismatch(A, P, "A B Aᵀ");
  const left = product(borrow(rows * cols), A.data, P.data, rows, cols, cols, cols, 1, false);
  return {rows, cols: rows, data: product(allocate(rows * rows), left, A.data, rows, cols, rows, 1, cols, true)};
}

/** Σ wᵢ aᵢ bᵢᵀ */
export function weightedOuter(a: readonly Vector[], b: readonly Vector[], weights: Vector): Matrix {
  const rows = a[0].length;
  const cols = b[0].length;
  const data = zeroArray(rows * cols);
  for (let k = 0; k < a.length; k++) {
    const left = a[k];
    const right = b[k];
    const weight = weights[k];
    for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) data[i * cols + j] += weight * (left[i] * right[j]);
  }
  return {rows, cols, data};
}

/** a aᵀ */
export function outer(a: Vector): Matrix {
  return weightedOuter([a], [a], [1]);
}

/** Blocks, each with the row and column of its top left corner, and zeros elsewhere. */
export function assemble(rows: number, cols: number, blocks: readonly (readonly [number, number, Matrix])[]): Matrix {
  const data = zeroArray(rows * cols);
  for (const [top, left, block] of blocks) {
    for (let i = 0; i < block.rows; i++)
      for (let j = 0; j < block.cols; j++) data[(top + i) * cols + left + j] = entry(block, i, j);
  }
  return {rows, cols, data};
}

/** Square blocks down the diagonal. */
export function blockDiagonal(blocks: readonly Matrix[]): Matrix {
  let size = 0;
  const placed = blocks.map((block) => {
    const corner = size;
    size += block.rows;
    return [corner, corner, block] as const;
  });
  return assemble(size, size, placed);
}

/**
 * Σ wᵢ Aᵢ P Aᵢᵀ for a symmetric P and weights that sum to 1. It is the sandwich of the mean A, plus a term for each
 * pair of entries that differ between the Aᵢ. In a model of motion, few do.
 */
export function weightedSandwiches(As: readonly Matrix[], P: Matrix, weights: Vector): Matrix {
  const {rows: n, cols: inner, data: first} = As[0];
  const mean = first.slice();
  const varying: number[] = [];
  const offsets: number[][] = [];
  for (let at = 0; at < first.length; at++) {
    let same = 1;
    while (same < As.length && As[same].data[at] === first[at]) same++;
    if (same === As.length) continue;
    const values = allocate(As.length);
    let sum = 0;
    for (let i = 0; i < As.length; i++) sum += weights[i] * (values[i] = As[i].data[at]);
    for (let i = 0; i < As.length; i++) values[i] -= sum;
    mean[at] = sum;
    varying.push(at);
    offsets.push(values);
  }
  const data = sandwich({rows: n, cols: inner, data: mean}, P).data.slice();
  for (let a = 0; a < varying.length; a++) {
    for (let b = 0; b <= a; b++) {
      let sum = 0;
      for (let i = 0; i < As.length; i++) sum += weights[i] * offsets[a][i] * offsets[b][i];
      const term = sum * P.data[(varying[a] % inner) * inner + (varying[b] % inner)];
      const row = Math.floor(varying[a] / inner);
      const col = Math.floor(varying[b] / inner);
      data[row * n + col] += term;
      if (b < a) data[col * n + row] += term;
    }
  }
  return {rows: n, cols: n, data};
}
