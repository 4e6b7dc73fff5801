import {apply} from "../math/matrix.js";
import {sampler, type Random} from "../math/random.js";
import type {LinearProcess} from "../math/state-space.js";
import {plus, sequence, type Vector} from "../math/vector.js";

/** `count` states of a process, beginning with `start`. `control(k)` is the input that leads to state k. */
export function simulateStates(
  {A, B, Q}: LinearProcess,
  start: Vector,
  count: number,
  random: Random,
  control?: (k: number) => Vector,
): Vector[] {
  const noise = sampler({x: start.map(() => 0), P: Q}, random);
  let state = start;
  return sequence(count, (k) => {
    if (k === 0) return state;
    const coasted = plus(apply(A, state), noise());
    return (state = B && control ? plus(coasted, apply(B, control(k))) : coasted);
  });
}
