import {filterSeries, type SeriesStep} from "../../filters/series.js";
import {firstSpell} from "../../kit/runs/consistency.js";
import type {Gaussian} from "../../math/gaussian.js";
import {diagonal} from "../../math/matrix.js";
import {seededRandom} from "../../math/random.js";
import {rootMeanSquare} from "../../math/statistics.js";
import {sequence, type Vector} from "../../math/vector.js";
import {heldAcceleration, reads, trend} from "../../models/line-motion.js";
import {filterTrack, simulateTrack, START, type Params} from "./experiment.js";

// Three cases in which one Q and one R are not enough.

export interface Followed {
  readonly truths: Vector;
  readonly readings: Vector;
  readonly steps: readonly SeriesStep[];
  readonly rmse: number;
}

function scored(truths: Vector, readings: Vector, steps: readonly SeriesStep[]): Followed {
  return {truths, readings, steps, rmse: rootMeanSquare(steps.map(({posterior}, k) => posterior.x[0] - truths[k]))};
}

/** How far the target is from the sensor at step k, as it comes and goes. */
export const distanceAt = (k: number): number => 50 + 450 * Math.sin((Math.PI * k) / 100) ** 2;
const sigmaByDistance = (k: number): number => 0.02 * distanceAt(k);

export function runRanging(params: Params): Followed {
  const random = seededRandom(params.seed, 2);
  const truths = simulateTrack(params).truths.map(([position]) => position);
  const readings = truths.map((truth, k) => truth + sigmaByDistance(k) * random.normal());
  const assumed = {near: () => sigmaByDistance(0), far: () => sigmaByDistance(50), varying: sigmaByDistance}[
    params.rangeNoise
  ];
  const measurements = readings.map((z, time) => ({time, z: [z], sensor: reads([1, 0], assumed(time) ** 2)}));
  return scored(
    truths,
    readings,
    filterSeries(START, measurements, (dt) => heldAcceleration(params.trueQ, dt)),
  );
}

/** A head tracker reads 50 times a second, with this much noise, in degrees. */
export const HEAD_RATE = 50;
export const HEAD_SIGMA = 1;
const [CALM, LIVELY] = [20, 20_000];

/** Nearly still, a turn of 40° in the second second, and still again. */
function headAngle(time: number): number {
  const progress = Math.min(Math.max(time - 1, 0), 1);
  return 40 * progress ** 2 * (3 - 2 * progress);
}

/** Expects more acceleration the faster the head is believed to be turning. */
function adaptiveDensity({x: [, speed]}: Gaussian): number {
  return Math.min(CALM + 10 * speed ** 2, LIVELY);
}

export function runHead(params: Params): Followed & {jitter: number; worst: number} {
  const random = seededRandom(params.seed, 3);
  const truths = sequence(5 * HEAD_RATE, (k) => headAngle(k / HEAD_RATE));
  const readings = truths.map((truth) => truth + HEAD_SIGMA * random.normal());
  const density = {low: () => CALM, high: () => LIVELY, adaptive: adaptiveDensity}[params.agility];
  const sensor = reads([1, 0], HEAD_SIGMA ** 2);
  const measurements = readings.map((z, k) => ({time: k / HEAD_RATE, z: [z], sensor}));
  const steps = filterSeries({x: [0, 0], P: diagonal([0.1, 1])}, measurements, (dt, belief) =>
    trend(density(belief), dt),
  );
  const errors = steps.map(({posterior}, k) => posterior.x[0] - truths[k]);
  return {
    ...scored(truths, readings, steps),
    jitter: rootMeanSquare(errors.slice(3 * HEAD_RATE)),
    worst: Math.max(...errors.map(Math.abs)),
  };
}

const WILD_SIGMA = 40;
/** This many refusals in a row count as a lock-out. */
const LOCKED_OUT_AFTER = 15;

export function runOutliers(params: Params): Followed & {lockedOutAt?: number} {
  const random = seededRandom(params.seed, 4);
  const {truths, readings: clean} = simulateTrack(params);
  // Both numbers are drawn at every step, so that raising the share only adds outliers.
  const readings = clean.map((z, k) => {
    const [chance, size] = [random.uniform(), random.normal()];
    return k > 0 && chance < params.outliers ? z + WILD_SIGMA * size : z;
  });
  const steps = filterTrack(readings, params.trueQ, params.trueR, params.gated ? params.gate ** 2 : Infinity);
  const refused = steps.map(({rejected}) => rejected);
  return {
    ...scored(
      truths.map(([position]) => position),
      readings,
      steps,
    ),
    lockedOutAt: firstSpell(refused, LOCKED_OUT_AFTER),
  };
}
