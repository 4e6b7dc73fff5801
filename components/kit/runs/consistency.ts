import type {Normal} from "../../math/gaussian.js";
import type {Vector} from "../../math/vector.js";

/** How many steps in a row the truth must lie outside 3σ before the filter counts as lost. */
const LOST_AFTER = 4;

/** For each step, whether the truth lies more than 3σ from the estimate. */
export function farOff(estimates: readonly Normal[], truths: Vector): boolean[] {
  return estimates.map(({mean, variance}, i) => (mean - truths[i]) ** 2 > 9 * variance);
}

/** The index at which a fault first begins to hold for `length` steps in a row, if it ever does. */
export function firstSpell(faulty: readonly boolean[], length: number): number | undefined {
  let streak = 0;
  for (const [i, isFaulty] of faulty.entries()) {
    streak = isFaulty ? streak + 1 : 0;
    if (streak === length) return i - length + 1;
  }
  return undefined;
}

export interface Loss {
  /** For each step, whether the filter is far off. */
  readonly off: readonly boolean[];
  /** The number of the step at which it first lost the truth. */
  readonly lostAt?: number;
}

/** `firstStep` is the number by which the lesson calls the first step. */
export function findLoss(off: readonly boolean[], firstStep = 1): Loss {
  const index = firstSpell(off, LOST_AFTER);
  return {off, lostAt: index === undefined ? undefined : index + firstStep};
}
