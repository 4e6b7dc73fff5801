import {checkNumber} from "../math/checks.js";
import {ArgumentError, located} from "../math/errors.js";
import type {Gaussian} from "../math/gaussian.js";
import {identity, type Matrix} from "../math/matrix.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import {sum} from "../math/statistics.js";
import type {Vector} from "../math/vector.js";
import {observe, predict, presentPart, type Correction, type Reading} from "./kalman.js";

/** A reading carries its time and its sensor, so gaps, uneven steps and several sensors need no special case. */
export interface Measurement {
  readonly time: number;
  readonly z: Reading;
  readonly sensor: LinearSensor;
  /** The control input since the measurement before. */
  readonly u?: Vector;
}

export interface SeriesStep {
  readonly time: number;
  /** The transition that led here. */
  readonly A: Matrix;
  /** Its noise, if any time passed. */
  readonly Q?: Matrix;
  /** The part of the sensor that was read. */
  readonly sensor?: LinearSensor;
  readonly prior: Gaussian;
  readonly correction: Correction;
  /** True if the gate refused the reading. The posterior is then the prior. */
  readonly rejected: boolean;
  readonly posterior: Gaussian;
}

/** The process over a step of length dt. It may depend on what the filter believes as the step begins. */
export type ProcessOver = (dt: number, belief: Gaussian) => LinearProcess;

/**
 * Runs the Kalman filter along measurements in order of time. `start` is the belief just before the first one.
 * A reading whose squared innovation distance exceeds `gate` is ignored.
 */
export function filterSeries(
  start: Gaussian,
  measurements: readonly Measurement[],
  processOver: ProcessOver,
  gate = Infinity,
): SeriesStep[] {
  let belief = start;
  function step({time, z, sensor, u}: Measurement, i: number): SeriesStep {
    const dt = elapsed(measurements, i);
    const process = dt > 0 ? processOver(dt, belief) : undefined;
    const prior = process ? predict(belief, process, u) : belief;
    const correction = observe(prior, z, sensor);
    const rejected = correction.squaredDistance > gate;
    belief = rejected ? prior : correction.posterior;
    const {A = identity(start.x.length), Q} = process ?? {};
    return {time, A, Q, sensor: presentPart(sensor, z), prior, correction, rejected, posterior: belief};
  }
  return measurements.map((measurement, i) => located(`in measurement ${i}`, () => step(measurement, i)));
}

function elapsed(measurements: readonly Measurement[], i: number): number {
  const [now, before] = [measurements[i].time, measurements[Math.max(i - 1, 0)].time];
  checkNumber("time", now);
  if (now < before)
    throw new ArgumentError("time", `must not go back, but measurement ${i} is at ${now}, after ${before}`);
  return now - before;
}

/** The log-likelihood of all the readings. Skip the first few when the start was vague: they score only the guess. */
export function logLikelihood(steps: readonly SeriesStep[], skip = 0): number {
  return sum(steps.slice(skip).map(({correction}) => correction.logLikelihood));
}
