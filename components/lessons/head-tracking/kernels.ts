import {diagonalOf} from "../../math/matrix.js";
import type {Vector} from "../../math/vector.js";
import {FRAME, headMotion} from "../../models/head-camera.js";

// The head tracker's covariance arithmetic, in place. P is 13×13, by rows, and is kept exactly symmetric.

export const N = 13;
/** Where the orientation, the velocity and the angular velocity begin. A reading depends on no state from VELOCITY on. */
export const [TURN, VELOCITY, SPIN] = [3, 7, 10];
/** Of the three accelerations, and then the three angular ones. */
export const KICK_VARIANCES = diagonalOf(headMotion.Q);

/** As in `cholesky`: a pivot this small beside its diagonal entry is round-off. */
const SMALLEST_PIVOT = 4 * Number.EPSILON;

const [cross, gain, slack] = [new Float64Array(N), new Float64Array(N), new Float64Array(N)];

/** Copies the first seven columns over the rows that face them. The steps below leave the rest symmetric. */
function mirror(P: Float64Array): void {
  for (let j = 0; j < VELOCITY; j++) for (let i = j + 1; i < N; i++) P[j * N + i] = P[i * N + j];
}

/** Multiplies by A the row or column that starts at `at`. See `predictInPlace` for M and B. */
function moveLine(P: Float64Array, at: number, stride: number, M: Vector, B: Float64Array): void {
  for (let i = 0; i < 3; i++) P[at + i * stride] += FRAME * P[at + (VELOCITY + i) * stride];
  const turn = at + TURN * stride;
  const spin = at + SPIN * stride;
  const x = P[turn];
  const y = P[turn + stride];
  const z = P[turn + 2 * stride];
  const w = P[turn + 3 * stride];
  const a = P[spin];
  const b = P[spin + stride];
  const c = P[spin + 2 * stride];
  P[turn] = M[0] * x + M[1] * y + M[2] * z + M[3] * w + B[0] * a + B[1] * b + B[2] * c;
  P[turn + stride] = M[4] * x + M[5] * y + M[6] * z + M[7] * w + B[3] * a + B[4] * b + B[5] * c;
  P[turn + 2 * stride] = M[8] * x + M[9] * y + M[10] * z + M[11] * w + B[6] * a + B[7] * b + B[8] * c;
  P[turn + 3 * stride] = M[12] * x + M[13] * y + M[14] * z + M[15] * w + B[9] * a + B[10] * b + B[11] * c;
}

/** A P Aᵀ + W Q Wᵀ. M (4×4) and B (4×3) are the orientation's slopes, by itself and by the angular velocity. */
export function predictInPlace(P: Float64Array, M: Vector, B: Float64Array): void {
  for (let i = 0; i < N; i++) moveLine(P, i * N, 1, M, B);
  for (let j = 0; j < VELOCITY; j++) moveLine(P, j, N, M, B);
  // A kick that changes a rate by 1 moves the pose half as far as a rate of 1 would.
  for (let k = 0; k < 3; k++) {
    const push = KICK_VARIANCES[k] * FRAME * FRAME;
    const twist = KICK_VARIANCES[3 + k] * FRAME * FRAME;
    P[k * N + k] += (push * FRAME * FRAME) / 4;
    P[(VELOCITY + k) * N + k] += (push * FRAME) / 2;
    P[(VELOCITY + k) * (N + 1)] += push;
    P[(SPIN + k) * (N + 1)] += twist;
    for (let i = 0; i < 4; i++) {
      const shared = (twist * B[3 * i + k]) / 2;
      P[(SPIN + k) * N + TURN + i] += shared;
      for (let j = 0; j <= i; j++) P[(TURN + i) * N + TURN + j] += (shared * B[3 * j + k]) / 2;
    }
  }
  mirror(P);
}

function turnLine(P: Float64Array, at: number, stride: number, G: Vector): void {
  const x = P[at];
  const y = P[at + stride];
  const z = P[at + 2 * stride];
  const w = P[at + 3 * stride];
  for (let i = 0; i < 4; i++)
    P[at + i * stride] = G[4 * i] * x + G[4 * i + 1] * y + G[4 * i + 2] * z + G[4 * i + 3] * w;
}

/** Carries P through a 4×4 map of the orientation alone. */
export function turnInPlace(P: Float64Array, G: Vector): void {
  for (let i = 0; i < N; i++) turnLine(P, i * N + TURN, 1, G);
  for (let j = 0; j < VELOCITY; j++) turnLine(P, TURN * N + j, N, G);
  mirror(P);
}

/** Corrects P in Joseph form for one reading with slopes h and variance r, and adds K times the miss to `step`. */
export function observeInPlace(P: Float64Array, step: Float64Array, h: Float64Array, miss: number, r: number): void {
  const h0 = h[0];
  const h1 = h[1];
  const h2 = h[2];
  const h3 = h[3];
  const h4 = h[4];
  const h5 = h[5];
  const h6 = h[6];
  for (let i = 0, at = 0; i < N; i++, at += N)
    cross[i] =
      P[at] * h0 + P[at + 1] * h1 + P[at + 2] * h2 + P[at + 3] * h3 + P[at + 4] * h4 + P[at + 5] * h5 + P[at + 6] * h6;
  let s = r;
  for (let j = 0; j < VELOCITY; j++) s += h[j] * cross[j];
  // NaN spreads to the score, where it is noticed.
  const inverse = s > 0 ? 1 / s : NaN;
  for (let i = 0, at = 0; i < N; i++, at += N) {
    const k = (gain[i] = cross[i] * inverse);
    step[i] += k * miss;
    // k r − (I − k h) P hᵀ, which is zero but for the rounding that the Joseph form takes back.
    let left = k * r;
    for (let j = 0; j < VELOCITY; j++) left -= (P[at + j] - k * cross[j]) * h[j];
    slack[i] = left;
  }
  for (let i = 0; i < N; i++) {
    const k = gain[i];
    const left = slack[i];
    for (let j = 0; j <= i; j++) P[j * N + i] = P[i * N + j] = P[i * N + j] - k * cross[j] + left * gain[j];
  }
}

/**
 * Writes in L columns `from` to `to` of the Cholesky factor of P's block that starts at `from`, down to row `bottom`.
 * A state that adds no variance gets an empty column, and makes the answer false.
 */
export function factorInto(L: Float64Array, P: Float64Array, from: number, to: number, bottom = to): boolean {
  let isDefinite = true;
  for (let j = from; j < to; j++) {
    const top = j * N;
    let pivot = P[top + j];
    for (let k = from; k < j; k++) pivot -= L[top + k] * L[top + k];
    const isPositive = pivot > SMALLEST_PIVOT * P[top + j];
    isDefinite &&= isPositive;
    const root = (L[top + j] = isPositive ? Math.sqrt(pivot) : 0);
    const inverse = isPositive ? 1 / root : 0;
    for (let row = top + N; row < bottom * N; row += N) {
      let rest = P[row + j];
      for (let k = from; k < j; k++) rest -= L[row + k] * L[top + k];
      L[row + j] = rest * inverse;
    }
  }
  return isDefinite;
}

/** Writes L⁻¹ b in `white`, for the block from `from` to `to`, and gives its squared length. */
export function whitenInto(white: Float64Array, L: Float64Array, b: Float64Array, from: number, to: number): number {
  let squares = 0;
  for (let i = from; i < to; i++) {
    let rest = b[i];
    for (let k = from; k < i; k++) rest -= L[i * N + k] * white[k];
    white[i] = rest /= L[i * N + i];
    squares += rest * rest;
  }
  return squares;
}
