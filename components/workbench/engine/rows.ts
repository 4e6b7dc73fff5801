import {withPeriods} from "../../math/space.js";
import type {SingleFilter} from "../../tracker/single-filter.js";
import {Stepper, type Fate} from "../../tracker/stepper.js";
import type {Model} from "./model.js";
import type {Series} from "./series.js";

// Feeds a series to the tracker, a row at a time. The exported scripts mirror what it does.

export type Method = "kf" | "ekf" | "ukf";

export interface FilterOptions {
  readonly method: Method;
  /** In standard deviations, or 0 for no gate. */
  readonly gate: number;
}

/** A reading that only settles the vague start is neither scored nor gated. */
export type RowFate = Fate | "settling";

export interface Rows {
  readonly stepper: Stepper;
  readonly filter: SingleFilter;
  /** Rows past the end are forecasts, one usual step apart. */
  feed(row: number, isWithheld?: boolean): RowFate;
}

export function timeAt({times, step}: Series, row: number): number {
  return row < times.length ? times[row] : times[times.length - 1] + (row + 1 - times.length) * step;
}

/** An input acts from its own row until the next. */
export function inputsAt({inputs, times}: Series, row: number): number[] {
  return inputs.map(({values}) => values[Math.min(row, times.length - 1)]);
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

export function trackRows({start, process, sensor}: Model, series: Series, {method, gate}: FilterOptions): Rows {
  const {outputs, inputs, times} = series;
  const space = withPeriods(outputs.map(({period}) => period));
  // Typed formulas reach the tracker as f and h even when they are linear, and then their tangent is exact.
  const options = {method: method === "ukf" ? method : ("ekf" as const), gate: gate > 0 ? gate : undefined};
  const stepper = new Stepper({...process, sensors: {row: {...sensor, space}}}, start, options);
  const settling = settlingRows(series, start.x.length);
  const settled = [...settling].reduce((last, row) => Math.max(last, row), -1);
  const columns = outputs.map(({values}) => values);
  const z = new Float64Array(outputs.length);

  function feed(row: number, isWithheld = false): RowFate {
    const t = timeAt(series, row);
    const u = inputs.length > 0 ? inputsAt(series, row) : undefined;
    let isRead = false;
    for (let i = 0; i < z.length && row < times.length && !isWithheld; i++)
      if (!Number.isNaN((z[i] = columns[i][row]))) isRead = true;
    if (!isRead) {
      stepper.advance(t, u);
      return "empty";
    }
    const isSettling = row <= settled && settling.has(row);
    const fate = stepper.observe(t, stepper.sensors[0], z, undefined, u, !isSettling);
    return isSettling ? "settling" : fate;
  }
  return {stepper, filter: stepper.filter as SingleFilter, feed};
}
