import {checkNumber, checkVector} from "../math/checks.js";
import {ArgumentError, attempt} from "../math/errors.js";
import {minimise} from "../math/minimise.js";
import type {Vector} from "../math/vector.js";

export interface FittedVariances {
  readonly variances: Vector;
  readonly logLikelihood: number;
  /** The search's best guess after each iteration. */
  readonly path: readonly Vector[];
  readonly converged: boolean;
}

/** Finds the variances that make the readings likeliest. It searches their logarithms, so they stay positive. */
export function fitVariances(logLikelihoodOf: (variances: Vector) => number, guess: Vector): FittedVariances {
  checkVector("guess", guess);
  if (guess.some((variance) => variance <= 0)) throw new ArgumentError("guess", "must hold only positive variances");
  // A fault in the model itself should be reported, not searched around.
  checkNumber("the log-likelihood of the guess", logLikelihoodOf(guess.slice()));
  const cost = (logs: Vector): number => {
    const {value = NaN} = attempt(() => logLikelihoodOf(logs.map(Math.exp)));
    return Number.isNaN(value) ? Infinity : -value;
  };
  const {x, value, path, converged} = minimise(cost, guess.map(Math.log), {tolerance: 1e-5});
  return {variances: x.map(Math.exp), logLikelihood: -value, path: path.map((logs) => logs.map(Math.exp)), converged};
}
