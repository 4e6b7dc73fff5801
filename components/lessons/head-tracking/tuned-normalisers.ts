import {zeroArray} from "../../math/matrix.js";
import type {normalisers} from "./filters.js";
import {factorInto, N, observeInPlace, TURN, turnInPlace, VELOCITY} from "./kernels.js";
import type {Workspace} from "./tuned-bases.js";

// Twins of `normalisers` that work in place.

const slopes = new Float64Array(VELOCITY);
const move = new Float64Array(4);
const priorP = new Float64Array(N * N);

const lengthAt = (values: Float64Array, at: number): number =>
  Math.sqrt(values[at] ** 2 + values[at + 1] ** 2 + values[at + 2] ** 2 + values[at + 3] ** 2);

function divide({x}: Workspace): void {
  const inverse = 1 / lengthAt(x, TURN);
  for (let i = 0; i < 4; i++) {
    const unit = x[TURN + i] * inverse;
    move[i] = unit - x[TURN + i];
    x[TURN + i] = unit;
  }
}

function displace(belief: Workspace): void {
  divide(belief);
  for (let i = 0; i < 4; i++) for (let j = 0; j < 4; j++) belief.P[(TURN + i) * N + TURN + j] += move[i] * move[j];
}

/** Sets `slopes` to those of the length of q, and gives that length. */
function takeTangent(x: Float64Array): number {
  const length = lengthAt(x, TURN);
  for (let i = 0; i < VELOCITY; i++) slopes[i] = i < TURN ? 0 : x[i] / length;
  return length;
}

function varianceOfLength(P: Float64Array): number {
  let sum = 0;
  for (let i = TURN; i < VELOCITY; i++)
    for (let j = TURN; j < VELOCITY; j++) sum += slopes[i] * P[i * N + j] * slopes[j];
  return sum;
}

/** The settings of `constraintMethods.smooth`. */
const [SOFTNESS, ENOUGH_STRENGTH, MAX_PASSES] = [0.01, 100, 20];

function smooth({x, P}: Workspace): void {
  priorP.set(P);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const length = takeTangent(x);
    observeInPlace(P, x, slopes, 1 - length, varianceOfLength(priorP) * SOFTNESS * Math.exp(-pass));
    let largest = 0;
    for (let i = TURN; i < VELOCITY; i++) largest = Math.max(largest, slopes[i] ** 2 * P[i * (N + 1)]);
    if (largest / Math.abs(varianceOfLength(P)) > ENOUGH_STRENGTH) return;
  }
}

const projection = zeroArray(16);

function projectLinear(belief: Workspace): void {
  const length = takeTangent(belief.x);
  for (let i = 0; i < 4; i++)
    for (let j = 0; j < 4; j++)
      projection[4 * i + j] = (Number(i === j) - slopes[TURN + i] * slopes[TURN + j]) / length;
  turnInPlace(belief.P, projection);
  divide(belief);
}

// The root is triangular, so only its first seven columns move q. The other twelve sigma points share the mean's q.
const RADIUS = Math.sqrt(N);
const CENTRE = 2 * VELOCITY;
const weightOf = (point: number): number => (point === CENTRE ? N - VELOCITY : 0.5) / N;
/** Only the lower triangle of those seven columns is ever written. The rest stays zero. */
const root = new Float64Array(N * N);
const [quaternions, lengths] = [new Float64Array(4 * (CENTRE + 1)), new Float64Array(CENTRE + 1)];

/** Fills `root`, and each sigma point's q and its length: a pair for each column, and then the centre. */
function drawPoints({x, P}: Workspace): void {
  factorInto(root, P, 0, VELOCITY, N);
  for (let point = 0; point <= CENTRE; point++) {
    const reach = point % 2 === 0 ? RADIUS : -RADIUS;
    for (let i = 0; i < 4; i++) quaternions[4 * point + i] = x[TURN + i] + reach * root[(TURN + i) * N + (point >> 1)];
    lengths[point] = lengthAt(quaternions, 4 * point);
  }
}

/** The unscented update is the linear one for the line that best fits the points, with their scatter about it as noise. */
function observeUnscented(belief: Workspace): void {
  drawPoints(belief);
  let shift = 0;
  for (let point = 0; point < CENTRE; point++) shift += weightOf(point) * (lengths[point] - lengths[CENTRE]);
  const mean = lengths[CENTRE] + shift;
  let scatter = weightOf(CENTRE) * shift ** 2;
  for (let j = VELOCITY - 1; j >= 0; j--) {
    scatter += ((lengths[2 * j] + lengths[2 * j + 1]) / 2 - mean) ** 2 / N;
    let rise = (lengths[2 * j] - lengths[2 * j + 1]) / (2 * RADIUS);
    for (let i = j + 1; i < VELOCITY; i++) rise -= slopes[i] * root[i * N + j];
    slopes[j] = root[j * (N + 1)] > 0 ? rise / root[j * (N + 1)] : 0;
  }
  observeInPlace(belief.P, belief.x, slopes, 1 - mean, scatter);
}

function projectUnscented(belief: Workspace): void {
  const {x, P} = belief;
  drawPoints(belief);
  for (let i = 0; i < 4; i++) {
    const centre = quaternions[4 * CENTRE + i] / lengths[CENTRE];
    let shift = 0;
    for (let point = 0; point <= CENTRE; point++)
      shift += weightOf(point) * (quaternions[4 * point + i] = quaternions[4 * point + i] / lengths[point] - centre);
    for (let point = 0; point <= CENTRE; point++) quaternions[4 * point + i] -= shift;
    x[TURN + i] = centre + shift;
    for (let other = 0; other < N; other++) {
      let sum = 0;
      if (other < TURN || other >= VELOCITY) {
        for (let j = 0; j < VELOCITY; j++)
          sum += root[other * N + j] * (quaternions[8 * j + i] - quaternions[8 * j + 4 + i]);
        sum /= 2 * RADIUS;
      } else if (other <= TURN + i) {
        for (let point = 0; point <= CENTRE; point++)
          sum += weightOf(point) * quaternions[4 * point + i] * quaternions[4 * point + other - TURN];
      } else continue;
      P[other * N + TURN + i] = P[(TURN + i) * N + other] = sum;
    }
  }
}

export const normalisersInPlace: Record<keyof typeof normalisers, (belief: Workspace) => void> = {
  displOffNoP: divide,
  displOff: displace,
  pseudoLinOff(belief) {
    observeInPlace(belief.P, belief.x, slopes, 1 - takeTangent(belief.x), 0);
    displace(belief);
  },
  pseudoUnsOff(belief) {
    observeUnscented(belief);
    displace(belief);
  },
  SCKF: smooth,
  projLin: projectLinear,
  projUnsOff(belief) {
    projectUnscented(belief);
    displace(belief);
  },
};
