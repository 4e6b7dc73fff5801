import {clamp, weightsFromLogs} from "../math/statistics.js";
import type {Vector} from "../math/vector.js";

// Bayes' rule for one number, by brute force: a probability for each cell of a grid.

export interface Grid {
  readonly centres: Vector;
  readonly probabilities: Vector;
}

/** Correct: multiply each cell by its likelihood, and rescale. Logarithms keep a far-off reading from zeroing them all. */
export function gridCorrect({centres, probabilities}: Grid, logLikelihood: (x: number) => number): Grid {
  return {
    centres,
    probabilities: weightsFromLogs(centres.map((x, i) => Math.log(probabilities[i]) + logLikelihood(x))),
  };
}

/** Where one cell's probability goes: a share for each cell from `first` on. */
export interface Spread {
  readonly first: number;
  readonly shares: Vector;
}

/** Predict: share each cell's probability among the cells that it may move to. Whatever would leave the grid stays on it. */
export function gridPredict({centres, probabilities}: Grid, transition: readonly Spread[]): Grid {
  const moved = centres.map(() => 0);
  transition.forEach(({first, shares}, from) => {
    for (let i = 0; i < shares.length; i++) moved[first + i] += probabilities[from] * shares[i];
  });
  return {centres, probabilities: moved};
}

/** Each cell's spread, on an even grid, for a step of known size plus Gaussian noise. Beyond 9σ there is none. */
export function gridTransition(centres: Vector, shift: number, variance: number): Spread[] {
  const width = centres[1] - centres[0];
  const reach = Math.ceil((9 * Math.sqrt(variance)) / width);
  return centres.map((from, index) => {
    const nearest = clamp(index + Math.round(shift / width), [0, centres.length - 1]);
    const first = Math.max(nearest - reach, 0);
    const logs = centres.slice(first, nearest + reach + 1).map((to) => -((to - from - shift) ** 2) / (2 * variance));
    return {first, shares: weightsFromLogs(logs)};
  });
}
