import * as intersection from "../filters/intersection.js";
import * as kalman from "../filters/kalman.js";
import * as series from "../filters/series.js";
import * as gaussian from "../math/gaussian.js";
import type {Vector} from "../math/vector.js";
import {
  asGaussian,
  asProcess,
  asSensor,
  type Belief,
  type LinearProcessLike,
  type LinearSensorLike,
} from "./boundary.js";

/** The time update, with an optional control input u. */
export function predict(belief: Belief, process: LinearProcessLike, u?: Vector): gaussian.Gaussian {
  return kalman.predict(asGaussian(belief), asProcess(process), u);
}

/** The measurement update from the reading z, in which `null` marks a missing component. */
export function observe(prior: Belief, z: kalman.Reading, sensor: LinearSensorLike): kalman.Correction {
  return kalman.observe(asGaussian(prior), z, asSensor(sensor));
}

/** The measurement update from an innovation that you have worked out yourself. For a reading, use `observe`. */
export function correct(prior: Belief, innovation: Vector, sensor: LinearSensorLike): kalman.Correction {
  return kalman.correct(asGaussian(prior), innovation, asSensor(sensor));
}

export interface Measurement extends Omit<series.Measurement, "sensor"> {
  readonly sensor: LinearSensorLike;
}

/**
 * Filters measurements that are in order of time. `start` is the belief just before the first, and `processOver`
 * gives the process for a step of length dt. A reading whose squared innovation distance exceeds `gate` is ignored.
 */
export function filterSeries(
  start: Belief,
  measurements: readonly Measurement[],
  processOver: (dt: number) => LinearProcessLike,
  gate?: number,
): series.SeriesStep[] {
  const converted = measurements.map((measurement) => ({...measurement, sensor: asSensor(measurement.sensor)}));
  return series.filterSeries(asGaussian(start), converted, (dt) => asProcess(processOver(dt)), gate);
}

/** The normalised estimation error squared. For an honest belief it averages the number of states. */
export function nees(belief: Belief, truth: Vector): number {
  const checked = asGaussian(belief);
  gaussian.checkGaussian(checked);
  return gaussian.nees(checked, truth);
}

/** Covariance intersection: fuses two estimates whose errors are related in an unknown way. */
export function intersect(a: Belief, b: Belief): gaussian.Gaussian {
  const {x, P} = intersection.intersect(asGaussian(a), asGaussian(b));
  return {x, P};
}
