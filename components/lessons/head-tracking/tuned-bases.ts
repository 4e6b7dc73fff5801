import {
  conjugate,
  exp,
  expJacobian,
  product,
  productJacobians,
  quaternionMatrix,
  turned,
  unrotateJacobian,
} from "../../math/quaternion.js";
import {scaled, type Vector} from "../../math/vector.js";
import {FRAME, lens, PIXEL_NOISE} from "../../models/head-camera.js";
import type {Shot} from "./experiment.js";
import {
  factorInto,
  KICK_VARIANCES,
  N,
  observeInPlace,
  predictInPlace,
  SPIN,
  TURN,
  turnInPlace,
  VELOCITY,
} from "./kernels.js";

// Twins of `bases` and `multiplicativeStep` that work in place.

/**
 * A belief that each step overwrites. The multiplicative filter keeps q in x too. Its P has the small turn where the
 * others have q's x, y and z, and in place of w an idle state, with a variance of 1, that nothing reads or moves.
 */
export interface Workspace {
  readonly x: Float64Array;
  readonly P: Float64Array;
}

export const quaternionIn = (x: Float64Array): Vector => [x[TURN], x[TURN + 1], x[TURN + 2], x[TURN + 3]];
const turnIn = (step: Float64Array): Vector => [step[TURN], step[TURN + 1], step[TURN + 2]];
const frameTurn = (x: Float64Array): Vector => [x[SPIN] * FRAME, x[SPIN + 1] * FRAME, x[SPIN + 2] * FRAME];

function setQuaternion(x: Float64Array, q: Vector): void {
  for (let i = 0; i < 4; i++) x[TURN + i] = q[i];
}

/** One frame with no kick. `turn` is the quaternion of `frameTurn`. */
function coast(x: Float64Array, turn: Vector): void {
  for (let i = 0; i < 3; i++) x[i] += x[VELOCITY + i] * FRAME;
  setQuaternion(x, product(quaternionIn(x), turn));
}

const offsetTo = (landmark: Vector, x: Float64Array): Vector => [
  landmark[0] - x[0],
  landmark[1] - x[1],
  landmark[2] - x[2],
];

/** Rᵀ d */
const unrotate = (R: Vector, d: Vector): Vector => [
  R[0] * d[0] + R[3] * d[1] + R[6] * d[2],
  R[1] * d[0] + R[4] * d[1] + R[7] * d[2],
  R[2] * d[0] + R[5] * d[1] + R[8] * d[2],
];

const bySpin = new Float64Array(12);

function predict({x, P}: Workspace, isMultiplicative: boolean): void {
  const q = quaternionIn(x);
  const angles = frameTurn(x);
  const turn = exp(angles);
  const J = expJacobian(angles).data;
  // Seen from the new q, the old one is the turn undone. A small turn is twice as large as the change in q.
  const before = isMultiplicative ? scaled(conjugate(turn), 2) : q;
  for (let k = 0; k < 3; k++) {
    const column = product(before, [J[k], J[3 + k], J[6 + k], J[9 + k]]);
    for (let i = 0; i < 4; i++) bySpin[3 * i + k] = column[i] * FRAME;
  }
  if (isMultiplicative) {
    const R = quaternionMatrix(turn).data;
    bySpin.fill(0, 9);
    predictInPlace(P, [R[0], R[3], R[6], 0, R[1], R[4], R[7], 0, R[2], R[5], R[8], 0, 0, 0, 0, 1], bySpin);
  } else predictInPlace(P, productJacobians(q, turn)[0].data, bySpin);
  coast(x, turn);
}

const slopes = new Float64Array(VELOCITY);
/** The correction so far, and that of the pass before, which leads to the point `at` where the tangent is taken. */
const [step, lastStep, at] = [new Float64Array(N), new Float64Array(N), new Float64Array(N)];
const priorP = new Float64Array(N * N);

/** Changes the slopes by q into slopes by the small turn that led to q. */
function slopesByTurn(q: Vector): void {
  const u = product(conjugate(q), quaternionIn(slopes));
  const turn = turnIn(lastStep);
  slopes[TURN] = (u[0] - (u[1] * turn[2] - u[2] * turn[1]) / 2) / 2;
  slopes[TURN + 1] = (u[1] - (u[2] * turn[0] - u[0] * turn[2]) / 2) / 2;
  slopes[TURN + 2] = (u[2] - (u[0] * turn[1] - u[1] * turn[0]) / 2) / 2;
  slopes[TURN + 3] = 0;
}

/** The pixels' noises are independent, so they can be taken one at a time, all with the tangent at `at`. */
function correctOnce(P: Float64Array, {landmarks, z}: Shot, isMultiplicative: boolean): void {
  const q = quaternionIn(at);
  const R = quaternionMatrix(q).data;
  for (let l = 0; l < landmarks.length; l++) {
    const offset = offsetTo(landmarks[l], at);
    const seen = unrotate(R, offset);
    const pixel = lens.value(seen);
    const J = lens.jacobian(seen).data;
    const U = unrotateJacobian(q, offset).data;
    for (let axis = 0; axis < 2; axis++) {
      const a = J[3 * axis];
      const b = J[3 * axis + 1];
      const c = J[3 * axis + 2];
      for (let j = 0; j < 3; j++) slopes[j] = -(a * R[3 * j] + b * R[3 * j + 1] + c * R[3 * j + 2]);
      for (let j = 0; j < 4; j++) slopes[TURN + j] = a * U[j] + b * U[4 + j] + c * U[8 + j];
      if (isMultiplicative) slopesByTurn(q);
      let miss = z[2 * l + axis] - pixel[axis];
      for (let j = 0; j < VELOCITY; j++) miss -= slopes[j] * (step[j] - lastStep[j]);
      observeInPlace(P, step, slopes, miss, PIXEL_NOISE ** 2);
    }
  }
}

/** The test of `iteratedCorrect`. */
const hasConverged = (P: Float64Array): boolean =>
  step.every((value, i) => Math.abs(value - lastStep[i]) <= 1e-6 * Math.sqrt(P[i * (N + 1)]));

export function extendedStep(belief: Workspace, shot: Shot, passes: number, isMultiplicative: boolean): void {
  const {x, P} = belief;
  predict(belief, isMultiplicative);
  if (passes > 1) priorP.set(P);
  for (let i = 0; i < N; i++) {
    at[i] = x[i];
    step[i] = lastStep[i] = 0;
  }
  for (let pass = 1; ; pass++) {
    correctOnce(P, shot, isMultiplicative);
    for (let i = 0; i < N; i++) at[i] = x[i] + step[i];
    if (isMultiplicative) setQuaternion(at, turned(quaternionIn(x), turnIn(step)));
    if (pass >= passes || hasConverged(P)) break;
    P.set(priorP);
    lastStep.set(step);
    step.fill(0);
  }
  x.set(at);
}

export function multiplicativeStepInPlace(belief: Workspace, shot: Shot, passes: number, reset: boolean): void {
  extendedStep(belief, shot, passes, true);
  if (!reset) return;
  const [x, y, z] = scaled(turnIn(step), 0.5);
  turnInPlace(belief.P, [1, z, -y, 0, -z, 1, x, 0, y, -x, 1, 0, 0, 0, 0, 1]); // I − ½ φ×
}

/** Two sigma points for each state and each kick, and the centre, where those of the pixels' noises all land. */
const POINTS = 2 * (N + KICK_VARIANCES.length) + 1;
const root = new Float64Array(N * N);
/** A row for each state and then each pixel, with a column for each point and then each pixel's noise. */
let spread = new Float64Array(0);
let means = new Float64Array(0);

/** Puts in `at` where a sigma point is a frame later. */
function flyPoint(x: Float64Array, point: number, radius: number): void {
  const axis = point >> 1;
  const reach = point % 2 === 0 ? radius : -radius;
  for (let i = 0; i < N; i++) at[i] = i >= axis ? x[i] + reach * root[i * N + axis] : x[i];
  const isKicked = axis >= N && point < POINTS - 1;
  // The pose moves at the mean of the rates before and after the kick.
  const half = isKicked ? (reach * Math.sqrt(KICK_VARIANCES[axis - N]) * FRAME) / 2 : 0;
  if (isKicked) at[VELOCITY + axis - N] += half;
  coast(at, exp(frameTurn(at)));
  if (isKicked) at[VELOCITY + axis - N] += half;
}

function rowProduct(first: number, second: number, width: number): number {
  const rows = spread;
  let sum = 0;
  for (let k = 0; k < width; k++) sum += rows[first * width + k] * rows[second * width + k];
  return sum;
}

/** Fills `means`, and `spread` with a square root of the joint covariance of the states and the pixels. */
function spreadPoints({x, P}: Workspace, {landmarks, z}: Shot): void {
  const [height, width, size] = [N + z.length, POINTS + z.length, N + KICK_VARIANCES.length + z.length];
  if (means.length !== height) [means, spread] = [new Float64Array(height), new Float64Array(height * width)];
  const rows = spread.fill(0);
  factorInto(root, P, 0, N);
  for (let point = 0; point < POINTS; point++) {
    flyPoint(x, point, Math.sqrt(size));
    for (let i = 0; i < N; i++) rows[i * width + point] = at[i];
    const R = quaternionMatrix(quaternionIn(at)).data;
    for (let l = 0; l < landmarks.length; l++) {
      const pixel = lens.value(unrotate(R, offsetTo(landmarks[l], at)));
      rows[(N + 2 * l) * width + point] = pixel[0];
      rows[(N + 2 * l + 1) * width + point] = pixel[1];
    }
  }
  const rootOfWeight = Math.sqrt(1 / (2 * size));
  for (let i = 0; i < height; i++) {
    const centre = i * width + POINTS - 1;
    let sum = 0;
    for (let k = i * width; k < centre; k++) sum += rows[k] - rows[centre];
    const mean = (means[i] = rows[centre] + sum / (2 * size));
    for (let k = i * width; k <= centre; k++) rows[k] = (rows[k] - mean) * rootOfWeight;
    rows[centre] *= Math.sqrt(2 * z.length);
    if (i >= N) rows[centre + 1 + i - N] = PIXEL_NOISE;
  }
}

/** Takes each pixel's row out of all the others. What is left of the states' rows is a square root of P. */
export function unscentedStep(belief: Workspace, shot: Shot): void {
  spreadPoints(belief, shot);
  const [{x, P}, {z}, rows] = [belief, shot, spread];
  const width = POINTS + z.length;
  for (let pixel = means.length - 1; pixel >= N; pixel--) {
    const variance = rowProduct(pixel, pixel, width);
    const miss = z[pixel - N] - means[pixel];
    for (let i = 0; i < pixel; i++) {
      const gain = rowProduct(i, pixel, width) / variance;
      means[i] += gain * miss;
      for (let k = 0; k < width; k++) rows[i * width + k] -= gain * rows[pixel * width + k];
    }
  }
  for (let i = 0; i < N; i++) {
    x[i] = means[i];
    for (let j = 0; j <= i; j++) P[i * N + j] = P[j * N + i] = rowProduct(i, j, width);
  }
}
