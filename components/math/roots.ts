import {checkCovariance} from "./checks.js";
import {cholesky, divide} from "./cholesky.js";
import {symmetricEigen} from "./eigen.js";
import {isPlainlyCovariance} from "./kernels.js";
import {
  diagonal,
  diagonalOf,
  entry,
  identity,
  sandwich,
  submatrix,
  times,
  timesTransposed,
  zeroArray,
  type Matrix,
} from "./matrix.js";
import {lowerRoot, rootRows} from "./root-rows.js";
import {sequence, type Vector} from "./vector.js";

/** Finds an L with L Lᵀ = P. P may be singular; `name` is what an error calls it. */
export type SquareRoot = (P: Matrix, name?: string) => Matrix;

/** V √D: its columns are the half-axes of the 1σ ellipse, so it turns with P. */
export function eigenRoot(P: Matrix, name = "P"): Matrix {
  checkCovariance(name, P, P.rows);
  const {values, vectors} = symmetricEigen(P);
  return times(vectors, diagonal(values.map((value) => Math.sqrt(Math.max(value, 0)))));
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
  return keptRoot(P) ?? cholesky(P) ?? lowerRoot(rootRows(pivotedRoot(P)));
}

export const squareRoots = {eigen: eigenRoot, cholesky: choleskyRoot} satisfies Record<string, SquareRoot>;

/** Below this share of its variance, what is left of a state once the others are known has lost half its digits. */
export const THIN = 1e-8;

/** True if the covariance is so thin in some direction that its entries do not hold that direction well. */
export function isThin(P: Matrix): boolean {
  return P.root !== undefined || !isPlainlyCovariance(P.data, P.rows, THIN);
}

/** A variance below this is about to underflow, and its covariances would outlive it. */
const VANISHING = 1e-280;

/** L Lᵀ */
export function squared(L: Matrix): Matrix {
  const P = timesTransposed(L, L);
  return withCertain(
    P,
    diagonalOf(P).map((variance) => variance < VANISHING),
  );
}

/** L Lᵀ, for a lower triangular L. A thin result keeps L with it, so that the next step can go on from there. */
export function fromRoot(L: Matrix): Matrix {
  const P = squared(L);
  return isThin(P) ? {...P, root: L} : P;
}

/** A caller may have edited the entries since the root was kept. */
function keptRoot({root, data}: Matrix): Matrix | undefined {
  return root && squared(root).data.every((value, i) => value === data[i]) ? root : undefined;
}

/**
 * A root of a P that may be singular, or spoilt by rounding. It takes the states in order of what is left of them as a
 * share of `sizes`, so that it is the same in any units, and lets no correlation exceed 1.
 */
export function pivotedRoot(P: Matrix, sizes: Vector = diagonalOf(P)): Matrix {
  const n = P.rows;
  const [rest, data] = [P.data.slice(), zeroArray(n * n)];
  const left = (i: number): number => (rest[i * n + i] > 4 * n * Number.EPSILON * entry(P, i, i) ? rest[i * n + i] : 0);
  for (let column = 0; column < n; column++) {
    let pivot = -1;
    for (let i = 0; i < n; i++)
      if (left(i) > 0 && (pivot < 0 || left(i) / sizes[i] > left(pivot) / sizes[pivot])) pivot = i;
    if (pivot < 0) break;
    const deviation = Math.sqrt(left(pivot));
    for (let i = 0; i < n; i++) {
      const most = Math.sqrt(Math.max(rest[i * n + i], 0) + 4 * Number.EPSILON * Math.max(entry(P, i, i), 0));
      data[i * n + column] = Math.min(Math.max(rest[i * n + pivot] / deviation, -most), most);
    }
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) rest[i * n + j] -= data[i * n + column] * data[j * n + column];
  }
  return {rows: n, cols: n, data};
}

/** B P⁻¹, leaving out the states that P knows exactly once it knows the others. B must not depend on those either. */
export function divideWhereUncertain(B: Matrix, P: Matrix): Matrix {
  if (!isThin(P) && cholesky(P)) return divide(B, P, "P");
  const L = lowerRoot(rootRows(pivotedRoot(P)));
  const kept = diagonalOf(L).flatMap((deviation, i) => (deviation ** 2 > 1e-13 * entry(P, i, i) ? [i] : []));
  const all = (count: number): number[] => sequence(count, (i) => i);
  const part = divide(submatrix(B, all(B.rows), kept), submatrix(P, kept, kept), "P");
  return times(part, submatrix(identity(P.rows), kept, all(P.rows)));
}

/** P with the given states known exactly. */
export function withCertain(P: Matrix, isCertain: readonly boolean[]): Matrix {
  if (!isCertain.includes(true)) return P;
  const n = P.rows;
  const data = P.data.map((value, at) => (isCertain[Math.floor(at / n)] || isCertain[at % n] ? 0 : value));
  return {rows: n, cols: n, data};
}

/** The nearest covariance, if P misses being one by no more than rounding in numbers of the given sizes. */
function mended(P: Matrix, sizes: Vector): Matrix {
  const [n, clean] = [P.rows, squared(pivotedRoot(P, sizes))];
  const isClose = (value: number, at: number): boolean =>
    Math.abs(value - P.data[at]) <= 1e-7 * Math.sqrt(sizes[Math.floor(at / n)]) * Math.sqrt(sizes[at % n]);
  return clean.data.every(isClose) ? clean : P;
}

/**
 * When a perfect measurement removes all of `before` in some direction, what is left there is round-off of either
 * sign. This clears it. A P that is sound, or wrong by more than round-off, comes back untouched.
 */
export function withoutRoundOff(P: Matrix, before: Matrix): Matrix {
  const isGone = (variance: number, i: number): boolean => Math.abs(variance) < 1e-29 * entry(before, i, i) + VANISHING;
  const cleared = withCertain(P, diagonalOf(P).map(isGone));
  return isPlainlyCovariance(cleared.data, P.rows) ? cleared : mended(cleared, diagonalOf(before));
}

/** A P Aᵀ, without the negative variance that rounding can leave where A looks along a direction that P knows exactly. */
export function carry(A: Matrix, P: Matrix): Matrix {
  const carried = sandwich(A, P);
  if (isPlainlyCovariance(P.data, P.rows, 1e-5) || isPlainlyCovariance(carried.data, A.rows)) return carried;
  return mended(carried, diagonalOf(sandwich(A, diagonal(diagonalOf(P)))));
}
