import {correct, predict, type Correction} from "../../filters/kalman.js";
import {scaledSet} from "../../filters/point-sets.js";
import {unscentedTransform} from "../../filters/transforms.js";
import {unscentedCorrect} from "../../filters/unscented.js";
import {checkCovariance, checkVector} from "../../math/checks.js";
import {chiSquareQuantile, normalCumulative} from "../../math/distributions.js";
import type {Gaussian} from "../../math/gaussian.js";
import {add, sandwich, submatrix, timesTransposed, weightedOuter, type Matrix} from "../../math/matrix.js";
import {withPeriods, wrap} from "../../math/space.js";
import {sequence, type Vector} from "../../math/vector.js";
import type {Model, Moment} from "./model.js";
import type {Series} from "./series.js";

// One row of the workbench's filter. The exported scripts mirror this file.

export type Method = "kf" | "ekf" | "ukf";

export interface FilterOptions {
  readonly method: Method;
  /** In standard deviations, or 0 for no gate. */
  readonly gate: number;
}

export interface Step {
  readonly prior: Gaussian;
  /** The covariance between the state at the row before and the prior. Undefined if no time has passed. */
  readonly cross?: () => Matrix;
  /** The outputs that were read in this row. */
  readonly present: readonly number[];
  readonly correction?: Correction;
  /** A reading that only settles the vague start is neither scored nor gated. */
  readonly fate: "none" | "settling" | "scored" | "rejected";
  readonly posterior: Gaussian;
}

export interface Filter {
  /** Rows past the end are forecasts, one usual step apart. */
  step(belief: Gaussian, row: number, isWithheld?: boolean): Step;
  /** The belief about the outputs, without their noise. */
  expected(belief: Gaussian, row: number): Gaussian;
}

/** No weight is negative, so P cannot become indefinite. */
const SIGMA = {set: scaledSet({alpha: 1, beta: 2, kappa: 0})};

export function timeAt({times, step}: Series, row: number): number {
  return row < times.length ? times[row] : times[times.length - 1] + (row + 1 - times.length) * step;
}

/** For 1, 2, … readings in a row: the NIS that is as rare as a single reading `sigmas` from its prediction. */
export function gateLimits(sigmas: number, outputs: number): number[] {
  const inside = 1 - 2 * normalCumulative({mean: 0, variance: 1}, -sigmas);
  return sequence(outputs, (i) => (sigmas > 0 ? chiSquareQuantile(inside, i + 1) : Infinity));
}

/** The rows spent finding the state: for each output, those at its first few distinct times. */
export function settlingRows({times, outputs}: Series, states: number): Set<number> {
  const rows = new Set<number>();
  for (const {values} of outputs) {
    const seen = new Set<number>();
    for (let row = 0; row < values.length && seen.size < states / outputs.length; row++) {
      if (Number.isNaN(values[row])) continue;
      seen.add(times[row]);
      rows.add(row);
    }
  }
  return rows;
}

export function createFilter(model: Model, series: Series, {method, gate}: FilterOptions): Filter {
  const {outputs, inputs, times} = series;
  const states = sequence(model.start.x.length, (i) => i);
  const [limits, settling] = [gateLimits(gate, outputs.length), settlingRows(series, states.length)];
  const periods = outputs.map(({period}) => period);
  const momentOf = (row: number, inputRow: number): Moment => ({
    t: timeAt(series, row),
    dt: row > 0 ? timeAt(series, row) - timeAt(series, row - 1) : 0,
    u: inputs.map(({values}) => values[Math.min(inputRow, times.length - 1)]),
  });

  function advance(belief: Gaussian, now: Moment): Pick<Step, "prior" | "cross"> {
    const Q = model.Q(belief.x, now);
    if (method === "ukf") {
      checkCovariance("Q", Q, states.length);
      const {x, P, steps, residuals, unit} = unscentedTransform(belief, (point) => model.f(point, now), SIGMA);
      return {prior: {x, P: add(P, Q)}, cross: () => weightedOuter(steps, residuals, unit.covarianceWeights)};
    }
    const [x, A] = [model.f(belief.x, now), model.A(belief.x, now)];
    checkVector("f(x)", x);
    return {prior: {x, P: predict(belief, {A, Q}).P}, cross: () => timesTransposed(belief.P, A)};
  }

  function update(prior: Gaussian, z: Vector, present: readonly number[], now: Moment): Correction {
    const isWhole = present.length === outputs.length;
    const pick = (all: Vector): Vector => (isWhole ? all : present.map((i) => all[i]));
    const R = isWhole ? model.R(prior.x, now) : submatrix(model.R(prior.x, now), present, present);
    if (method === "ukf")
      return unscentedCorrect(prior, z, {h: (x) => pick(model.h(x, now)), R, space: withPeriods(pick(periods))}, SIGMA);
    const [expected, H] = [pick(model.h(prior.x, now)), model.H(prior.x, now)];
    checkVector("h(x)", expected);
    const innovation = z.map((value, i) => wrap(value - expected[i], periods[present[i]]));
    return correct(prior, innovation, {H: isWhole ? H : submatrix(H, present, states), R});
  }

  return {
    step(belief, row, isWithheld) {
      // An input acts from its own row until the next.
      const before = momentOf(row, Math.max(row - 1, 0));
      const {prior, cross} = before.dt > 0 ? advance(belief, before) : {prior: belief, cross: undefined};
      const [present, z]: number[][] = [[], []];
      for (let i = 0; i < outputs.length && row < times.length && !isWithheld; i++) {
        if (Number.isNaN(outputs[i].values[row])) continue;
        present.push(i);
        z.push(outputs[i].values[row]);
      }
      if (z.length === 0) return {prior, cross, present, correction: undefined, fate: "none", posterior: prior};
      const correction = update(prior, z, present, inputs.length > 0 ? momentOf(row, row) : before);
      const fate = settling.has(row)
        ? "settling"
        : correction.squaredDistance > limits[z.length - 1]
          ? "rejected"
          : "scored";
      return {prior, cross, present, correction, fate, posterior: fate === "rejected" ? prior : correction.posterior};
    },
    expected(belief, row) {
      const now = momentOf(row, row);
      if (method === "ukf")
        return unscentedTransform(belief, (x) => model.h(x, now), {...SIGMA, to: withPeriods(periods)});
      return {x: model.h(belief.x, now), P: sandwich(model.H(belief.x, now), belief.P)};
    },
  };
}
