import {mean, standardError} from "../../math/statistics.js";
import {sequence} from "../../math/vector.js";
import type {Design, Params} from "./experiment.js";
import {scoreRun, type RunScore} from "./table.js";

// The multiplicative filter with and without iteration and the covariance reset, on the same flights.

const withSwitches = (passes: number, reset: boolean): Partial<Design> => ({variant: "multiplicative", passes, reset});
export const SWITCHES = [withSwitches(1, false), withSwitches(1, true), withSwitches(3, false), withSwitches(3, true)];

export interface Comparison {
  readonly flights: number;
  /** In the order of SWITCHES: the mean NEES over the flights that were finished, and its standard error. */
  readonly scores: readonly {readonly nees: number; readonly error: number}[];
}

export function compare(flights: readonly (readonly RunScore[])[]): Comparison {
  const scores = SWITCHES.map((_, i) => {
    const values = flights.flatMap((flight) => flight[i]?.means[0] ?? []);
    return {nees: mean(values), error: values.length > 1 ? standardError(values) : 0};
  });
  return {flights: flights.length, scores};
}

export const runComparison = (params: Params): Comparison =>
  compare(sequence(params.flights, (run) => scoreRun({params, run, designs: SWITCHES})));
