import {identity, submatrix, type Matrix} from "./matrix.js";
import {sequence, type Vector} from "./vector.js";

export interface Eigensystem {
  /** Largest first. */
  readonly values: Vector;
  /** Unit eigenvectors as columns, in the same order. */
  readonly vectors: Matrix;
}

/** Jacobi's method converges quadratically; real matrices need fewer than ten sweeps. */
const MAX_SWEEPS = 50;

/** Turns columns p and q of an array with `cols` columns through the angle whose cosine is c and sine is s. */
function rotateColumns(data: number[], cols: number, p: number, q: number, c: number, s: number): void {
  for (let start = 0; start < data.length; start += cols) {
    const first = data[start + p];
    const second = data[start + q];
    data[start + p] = c * first - s * second;
    data[start + q] = s * first + c * second;
  }
}

/** Eigenvalues and eigenvectors of a symmetric matrix, by Jacobi rotations, which keep small eigenvalues accurate. */
export function symmetricEigen(A: Matrix): Eigensystem {
  const n = A.rows;
  const a = [...A.data];
  const v = [...identity(n).data];

  function eliminate(p: number, q: number): boolean {
    const [app, aqq, apq] = [a[p * n + p], a[q * n + q], a[p * n + q]];
    if (Math.abs(apq) <= Number.EPSILON * Math.sqrt(Math.abs(app)) * Math.sqrt(Math.abs(aqq))) return false;
    const ratio = (aqq - app) / (2 * apq);
    const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(ratio, 1));
    const c = 1 / Math.hypot(tangent, 1);
    rotateColumns(a, n, p, q, c, tangent * c);
    rotateColumns(v, n, p, q, c, tangent * c);
    for (let k = 0; k < n; k++) {
      a[p * n + k] = a[k * n + p];
      a[q * n + k] = a[k * n + q];
    }
    a[p * n + p] = app - tangent * apq;
    a[q * n + q] = aqq + tangent * apq;
    a[p * n + q] = a[q * n + p] = 0;
    return true;
  }

  for (let sweep = 0, changed = true; changed && sweep < MAX_SWEEPS; sweep++) {
    changed = false;
    for (let p = 0; p < n; p++) for (let q = p + 1; q < n; q++) changed = eliminate(p, q) || changed;
  }
  const indices = sequence(n, (i) => i);
  const order = [...indices].sort((i, j) => a[j * n + j] - a[i * n + i]);
  return {values: order.map((i) => a[i * n + i]), vectors: submatrix({rows: n, cols: n, data: v}, indices, order)};
}
