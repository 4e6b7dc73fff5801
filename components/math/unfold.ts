import type {Space} from "./space.js";
import {scaled, type Vector} from "./vector.js";

/** So short a share of a step that no angle goes half way round in it. */
const FIRST_SHARE = 2 ** -26;

/**
 * How far a function's value really moves along a step, given the shortest way between its two ends. An angle may have
 * gone the long way round, or several times. `offsetAt` gives the shortest way to the value at a share of the step.
 */
export function unfold(space: Space, shortest: Vector, offsetAt: (share: number) => Vector): Vector {
  if (!space.nearest) return shortest;
  const first = offsetAt(FIRST_SHARE);
  const alongTangent = space.nearest(shortest, scaled(first, 1 / FIRST_SHARE));
  if (alongTangent.every((value, i) => value === shortest[i])) return shortest;

  // Twice as far along, it should have moved about twice as much. Any jump at the very start is not doubled.
  let offset = first;
  for (let share = 2 * FIRST_SHARE; share <= 1; share *= 2) {
    const guess = offset.map((value, i) => 2 * value - first[i]);
    offset = space.nearest(offsetAt(share), guess);
  }
  return offset;
}
