import {zeroArray} from "../math/matrix.js";
import {turned} from "../math/quaternion.js";
import type {Vector} from "../math/vector.js";

// Welch and Bishop's tracker. It runs a thousand times a second, so unlike the other filters it works in place, and
// skips the zeros of A and H. The tests check it against the plain predict and correct.

/** The state is [position, small turn, their six rates, the position of the beacon now in sight]. */
export const SIZE = 15;
const BEACON = 12;
/** What one beacon's filter stores: its position, then its covariance. */
export const BEACON_SIZE = 12;

export interface Tracker {
  q: Vector;
  readonly x: number[];
  readonly P: number[];
}

/** One image coordinate: its innovation, its variance, and its slopes in position and turn. */
export interface Constraint {
  readonly innovation: number;
  readonly variance: number;
  readonly slopes: Vector;
}

/** Folds the small turn into the external quaternion, and zeroes it. */
export function foldTurn(tracker: Tracker): void {
  tracker.q = turned(tracker.q, [tracker.x[3], tracker.x[4], tracker.x[5]]);
  tracker.x[3] = tracker.x[4] = tracker.x[5] = 0;
}

/** Predict: each of the six coordinates moves at its own rate, which white noise of the given density disturbs. */
export function coast(tracker: Tracker, dt: number, densities: Vector): void {
  const {x, P} = tracker;
  for (let i = 0; i < 6; i++) x[i] += dt * x[i + 6];
  for (let i = 0; i < 6; i++) for (let j = 0; j < 12; j++) P[i * SIZE + j] += dt * P[(i + 6) * SIZE + j]; // A P
  for (let i = 0; i < 12; i++) for (let j = 0; j < 6; j++) P[i * SIZE + j] += dt * P[i * SIZE + j + 6]; // (A P) Aᵀ
  for (let i = 0; i < 6; i++) {
    P[i * SIZE + i] += (densities[i] * dt * dt * dt) / 3;
    P[i * SIZE + i + 6] += (densities[i] * dt * dt) / 2;
    P[(i + 6) * SIZE + i] += (densities[i] * dt * dt) / 2;
    P[(i + 6) * SIZE + i + 6] += densities[i] * dt;
  }
  foldTurn(tracker);
}

/** Borrows one beacon's filter, taking its error to be unrelated to the tracker's. */
export function attach({x, P}: Tracker, beacons: Float64Array, index: number): void {
  const at = index * BEACON_SIZE;
  for (let i = 0; i < 3; i++) {
    x[BEACON + i] = beacons[at + i];
    for (let j = 0; j < BEACON; j++) P[(BEACON + i) * SIZE + j] = P[j * SIZE + BEACON + i] = 0;
    for (let j = 0; j < 3; j++) P[(BEACON + i) * SIZE + BEACON + j] = beacons[at + 3 + 3 * i + j];
  }
}

/** Hands it back, improved. */
export function detach({x, P}: Tracker, beacons: Float64Array, index: number): void {
  const at = index * BEACON_SIZE;
  for (let i = 0; i < 3; i++) {
    beacons[at + i] = x[BEACON + i];
    for (let j = 0; j < 3; j++) beacons[at + 3 + 3 * i + j] = P[(BEACON + i) * SIZE + BEACON + j];
  }
}

/** H v, for the 15 numbers from `at` on. Moving the beacon has the opposite effect to moving the tracker. */
function along(slopes: Vector, values: Vector, at = 0): number {
  let sum = 0;
  for (let i = 0; i < 3; i++)
    sum += slopes[i] * (values[at + i] - values[at + BEACON + i]) + slopes[i + 3] * values[at + 3 + i];
  return sum;
}

/** P Hᵀ and S, for one constraint. */
export function spreadOf({P}: Tracker, {slopes, variance}: Constraint): {cross: Vector; S: number} {
  const cross = new Array<number>(SIZE);
  for (let i = 0; i < SIZE; i++) cross[i] = along(slopes, P, i * SIZE);
  return {cross, S: along(slopes, cross) + variance};
}

/** Correct, one number at a time, so that nothing is inverted. All the constraints share one tangent. */
export function constrain(tracker: Tracker, constraints: readonly Constraint[]): void {
  const {x, P} = tracker;
  const moved = zeroArray(SIZE);
  for (const constraint of constraints) {
    const {cross, S} = spreadOf(tracker, constraint);
    const innovation = constraint.innovation - along(constraint.slopes, moved);
    for (let i = 0; i < SIZE; i++) {
      const gain = cross[i] / S;
      moved[i] += gain * innovation;
      for (let j = 0; j <= i; j++) P[j * SIZE + i] = P[i * SIZE + j] -= gain * cross[j]; // P − K S Kᵀ
    }
  }
  for (let i = 0; i < SIZE; i++) x[i] += moved[i];
  foldTurn(tracker);
}
