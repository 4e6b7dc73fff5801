import * as fit from "../filters/fit.js";
import {reviseByRoots, type LinearisedStep} from "../filters/root-smoother.js";
import * as series from "../filters/series.js";
import * as smoother from "../filters/smoother.js";
import {describe} from "../math/checks.js";
import {ArgumentError, located} from "../math/errors.js";
import {moved, type Gaussian} from "../math/gaussian.js";
import {apply, scale} from "../math/matrix.js";
import type {Space} from "../math/space.js";
import type {LinearProcess} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";
import {
  asArray,
  asFiniteMatrix,
  asGaussian,
  asProcess,
  asReading,
  asSensor,
  checkFunction,
  checkList,
  checkRecord,
} from "../math/given.js";
import type {Belief, LinearProcessLike, LinearSensorLike, ReadingLike, VectorLike} from "../math/given-types.js";

// A whole record at once: filtering, smoothing and fitting.

export interface Measurement {
  readonly time: number;
  readonly z: ReadingLike;
  readonly sensor: LinearSensorLike;
  /** The control input since the measurement before. */
  readonly u?: VectorLike;
}

function asMeasurement(measurement: Measurement): series.Measurement {
  checkRecord("measurement", measurement, "time, z and sensor");
  const {time, z, sensor, u} = measurement;
  return {time, z: asReading(z), sensor: asSensor(sensor), u: u && asArray(u)};
}

/**
 * Filters measurements that are in order of time. `start` is the belief just before the first, and `processOver`
 * gives the process for a step of length dt. A reading whose squared innovation distance exceeds `gate` is ignored.
 */
export function filterSeries(
  start: Belief,
  measurements: readonly Measurement[],
  processOver: (dt: number) => LinearProcessLike,
  gate = Infinity,
): series.SeriesStep[] {
  checkList("measurements", measurements);
  if (measurements.length > 1) checkFunction("processOver", processOver);
  if (typeof gate !== "number" || !(gate >= 0))
    throw new ArgumentError("gate", `must be a squared distance, 0 or more, not ${describe(gate)}`);
  function copiedProcess(dt: number): LinearProcess {
    const process = asProcess(processOver(dt));
    // The steps keep A and Q for the smoother, and the caller may write the next ones over them.
    const [A, Q] = (["A", "Q"] as const).map((name) => scale(asFiniteMatrix(name, process[name]), 1));
    return {...process, A, Q};
  }
  const converted = measurements.map((each, i) => located(`in measurement ${i}`, () => asMeasurement(each)));
  const steps = series.filterSeries(asGaussian(start), converted, copiedProcess, gate);
  // The first steps come before any process has said which states are angles.
  return inSpace(steps, steps.at(-1)?.posterior.space);
}

function inSpace(steps: readonly series.SeriesStep[], space?: Space): series.SeriesStep[] {
  const placed = (belief: Gaussian): Gaussian => {
    const {x, P, space: own} = asGaussian(belief, space);
    return own
      ? {
          x: own.plus(
            x,
            x.map(() => 0),
          ),
          P,
          space: own,
        }
      : {x, P};
  };
  return steps.map((step) =>
    !space || step.prior.space === space
      ? step
      : {...step, prior: placed(step.prior), posterior: placed(step.posterior)},
  );
}

function linearised({A, Q, sensor, correction, rejected}: series.SeriesStep, k: number): LinearisedStep {
  const {innovation, K} = correction;
  return {
    motion: Q && k > 0 ? {A, Q} : undefined,
    reading: sensor && !rejected ? {...sensor, innovation, change: apply(K, innovation)} : undefined,
  };
}

/** Revises every belief with the readings that came after it. `space` is needed only if the steps carry none. */
export function smooth(given: readonly series.SeriesStep[], space?: Space): Gaussian[] {
  checkList("steps", given);
  given.forEach((step, k) => located(`in step ${k}`, () => checkRecord("posterior", step?.posterior, "x and P")));
  if (given.length === 0) return [];
  const steps = inSpace(given, asGaussian(given[given.length - 1].posterior, space).space);
  // Steps that a caller made, from the extended filter perhaps, hold too little for anything but the textbook form.
  if (!steps.every(({sensor}) => sensor)) return smoother.smooth(steps.map(asOwnStep));
  const revisions = reviseByRoots(steps[0].prior.P, steps.map(linearised));
  return revisions.map(({step, P}, k) => moved(steps[k].posterior, step, P));
}

function asOwnStep(step: series.SeriesStep, k: number): series.SeriesStep {
  return located(`in step ${k}`, () => {
    const posterior = asGaussian(step.posterior);
    if (k === 0) return {...step, posterior};
    const n = posterior.P.rows;
    return {...step, A: asFiniteMatrix("A", step.A, n, n), prior: asGaussian(step.prior), posterior};
  });
}

/** The log-likelihood of all the readings. Skip the first few when the start was vague: they score only the guess. */
export function logLikelihood(steps: readonly series.SeriesStep[], skip = 0): number {
  checkList("steps", steps);
  if (!Number.isInteger(skip) || skip < 0)
    throw new ArgumentError("skip", `must be a whole number of steps, not ${describe(skip)}`);
  return series.logLikelihood(steps, skip);
}

/** Finds the variances that make the readings likeliest. It searches their logarithms, so they stay positive. */
export function fitVariances(logLikelihoodOf: (variances: Vector) => number, guess: VectorLike): fit.FittedVariances {
  checkFunction("logLikelihoodOf", logLikelihoodOf);
  return fit.fitVariances(logLikelihoodOf, asArray(guess));
}
