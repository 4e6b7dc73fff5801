import type {Random} from "../math/random.js";
import {sequence} from "../math/vector.js";

const WAVES = 3;

/** Smooth random motion: a few sine waves spread over a band in hertz, whose rate of change has the given RMS. */
export function sway(
  rmsRate: number,
  [low, high]: readonly [number, number],
  random: Random,
): (time: number) => number {
  const waves = sequence(WAVES, (i) => {
    const pace = 2 * Math.PI * low * (high / low) ** ((i + random.uniform()) / WAVES);
    return {pace, size: (rmsRate * Math.sqrt(2 / WAVES)) / pace, phase: 2 * Math.PI * random.uniform()};
  });
  return (time) => {
    let sum = 0;
    for (const {pace, size, phase} of waves) sum += size * Math.sin(pace * time + phase);
    return sum;
  };
}
