import type {Normal} from "../math/gaussian.js";
import type {Vector} from "../math/vector.js";

/** How many steps in a row the truth must lie outside 3σ before the filter counts as lost. */
export const LOST_AFTER = 4;

/** The index at which a filter first loses the truth, if it does. */
export function firstLost(estimates: readonly Normal[], truths: Vector): number | undefined {
  let streak = 0;
  for (const [i, {mean, variance}] of estimates.entries()) {
    streak = (mean - truths[i]) ** 2 > 9 * variance ? streak + 1 : 0;
    if (streak === LOST_AFTER) return i - LOST_AFTER + 1;
  }
  return undefined;
}
