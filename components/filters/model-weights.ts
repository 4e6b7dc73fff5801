import {ArgumentError} from "../math/errors.js";
import {normaliseLogs, sum} from "../math/statistics.js";
import {plus, scaled, type Vector} from "../math/vector.js";

// Rules that turn each model's likelihood into its probability. All work on logarithms: after a few bad
// predictions a likelihood is too small for a floating-point number.

export interface Evidence {
  readonly logProbabilities: Vector;
  /** The log-likelihoods of recent steps, for the rules that need them. */
  readonly recent?: readonly Vector[];
}

export type WeightRule = (before: Evidence, logLikelihoods: Vector) => Evidence;

function checkBetween(name: string, value: number, low: number, high: number): void {
  if (!(value >= low && value <= high)) throw new ArgumentError(name, `must lie from ${low} to ${high}, not ${value}`);
}

/** Bayes' rule, for a model that never changes (Welch and Bishop, eq. 5.3). */
export function bayes({logProbabilities}: Evidence, logLikelihoods: Vector): Evidence {
  return {logProbabilities: normaliseLogs(plus(logProbabilities, logLikelihoods))};
}

/** Bayes' rule, then no probability may stay below `floor`. The others give up the difference in proportion. */
export function withFloor(floor: number): WeightRule {
  return (before, logLikelihoods) => {
    checkBetween("floor", floor, 0, 1 / logLikelihoods.length);
    const updated = bayes(before, logLikelihoods);
    const excess = updated.logProbabilities.map((log) => Math.max(Math.exp(log) - floor, 0));
    const share = (1 - floor * excess.length) / (sum(excess) || 1);
    return floor === 0 ? updated : {logProbabilities: excess.map((p) => Math.log(floor + share * p))};
  };
}

/** Only the last `length` readings count. A length of 1 is the dynamic rule (eq. 5.6). */
export function withWindow(length: number): WeightRule {
  if (!Number.isInteger(length) || length < 1) {
    throw new ArgumentError("length", `must be a whole number of steps, at least 1, not ${length}`);
  }
  return (before, logLikelihoods) => {
    const recent = [...(before.recent ?? []), logLikelihoods].slice(-length);
    return {logProbabilities: normaliseLogs(recent.reduce(plus)), recent};
  };
}

/** Old evidence fades: each step keeps the share `keep` of it. */
export function withDecay(keep: number): WeightRule {
  checkBetween("keep", keep, 0, 1);
  return (before, logLikelihoods) => bayes({logProbabilities: scaled(before.logProbabilities, keep)}, logLikelihoods);
}
