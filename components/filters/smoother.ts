import {ArgumentError} from "../math/errors.js";
import {moved, type Gaussian} from "../math/gaussian.js";
import {add, apply, sandwich, subtract, timesTransposed, type Matrix} from "../math/matrix.js";
import {divideWhereUncertain, withoutRoundOff} from "../math/roots.js";
import {euclidean} from "../math/space.js";
import type {SeriesStep} from "./series.js";

/** For each step but the last: how much of a revision to the next step should be passed back to it. */
export function smootherGains(steps: readonly SeriesStep[]): Matrix[] {
  // Cₖ = Pₖ Aᵀ (Pₖ₊₁⁻)⁻¹
  return steps.slice(1).map(({A, prior}, k) => divideWhereUncertain(timesTransposed(steps[k].posterior.P, A), prior.P));
}

/** Revises a filtered belief, given what the next step was predicted to be and what it is now thought to be. */
export function revise(filtered: Gaussian, C: Matrix, predicted: Gaussian, smoothed: Gaussian): Gaussian {
  const surprise = (predicted.space ?? euclidean).minus(smoothed.x, predicted.x);
  const P = add(filtered.P, sandwich(C, subtract(smoothed.P, predicted.P)));
  return moved(filtered, apply(C, surprise), withoutRoundOff(P, filtered.P));
}

/** Rauch, Tung and Striebel's smoother: one pass backwards, after which every belief uses every reading. */
export function smooth(steps: readonly SeriesStep[]): Gaussian[] {
  const gains = smootherGains(steps);
  const beliefs = steps.map(({posterior}) => posterior);
  for (let k = steps.length - 2; k >= 0; k--)
    beliefs[k] = revise(beliefs[k], gains[k], steps[k + 1].prior, beliefs[k + 1]);
  return beliefs;
}

/** Each belief uses the readings up to `lag` steps after it. A lag of 0 is the filter. */
export function smoothWithLag(steps: readonly SeriesStep[], lag: number): Gaussian[] {
  if (!Number.isInteger(lag) || lag < 0) throw new ArgumentError("lag", `must be a whole number of steps, not ${lag}`);
  const gains = smootherGains(steps);
  return steps.map((_, target) => {
    const last = Math.min(target + lag, steps.length - 1);
    let belief = steps[last].posterior;
    for (let k = last - 1; k >= target; k--) belief = revise(steps[k].posterior, gains[k], steps[k + 1].prior, belief);
    return belief;
  });
}
