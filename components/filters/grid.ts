import {normaliseLogs, sum} from "../math/statistics.js";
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
    probabilities: normaliseLogs(centres.map((x, i) => Math.log(probabilities[i]) + logLikelihood(x))).map(Math.exp),
  };
}

/** Predict: share each cell's probability among the cells that it may move to. Whatever would leave the grid stays on it. */
export function gridPredict({centres, probabilities}: Grid, transition: readonly Vector[]): Grid {
  const moved = centres.map(() => 0);
  transition.forEach((shares, from) => {
    for (let to = 0; to < moved.length; to++) moved[to] += probabilities[from] * shares[to];
  });
  return {centres, probabilities: moved};
}

/** Row i holds the shares of cell i that go to each cell, for a step of known size plus Gaussian noise. */
export function gridTransition(centres: Vector, shift: number, variance: number): Vector[] {
  return centres.map((from) => {
    const exponents = centres.map((to) => -((to - from - shift) ** 2) / (2 * variance));
    const largest = Math.max(...exponents);
    const shares = exponents.map((exponent) => (exponent - largest < -40 ? 0 : Math.exp(exponent - largest)));
    const total = sum(shares);
    return shares.map((share) => share / total);
  });
}
