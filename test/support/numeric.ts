import fc from "fast-check";
import {expect} from "vitest";
import {add, identity, matrix, scale, timesTransposed} from "../../components/math/matrix.js";
import {seededRandom} from "../../components/math/random.js";
import {sequence} from "../../components/math/vector.js";

const entries = (value) => (typeof value === "number" ? [value] : (value.data ?? value.flat()));

/** Compares numbers, vectors, matrices or nested arrays, relative to the largest entry (or to 1, if that is larger). */
export function expectClose(actual, expected, tolerance = 1e-9) {
  const [got, wanted] = [entries(actual), entries(expected)];
  expect(got.length).toBe(wanted.length);
  const size = Math.max(1, ...wanted.map(Math.abs));
  const worst = Math.max(0, ...got.map((value, i) => Math.abs(value - wanted[i])));
  expect(worst, `${got} against ${wanted}`).toBeLessThanOrEqual(tolerance * size);
}

export function expectSameBelief(actual, expected, tolerance = 1e-9) {
  expectClose(actual.x, expected.x, tolerance);
  expectClose(actual.P, expected.P, tolerance);
}

export function generators(seed) {
  const random = seededRandom(seed);
  const vector = (n) => sequence(n, () => random.normal());
  const dense = (rows, cols) => matrix(sequence(rows, () => vector(cols)));
  const ofRank = (n, rank) => {
    const root = dense(n, rank);
    return timesTransposed(root, root);
  };
  const covariance = (n) => add(ofRank(n, n), scale(identity(n), 0.1));
  return {vector, dense, ofRank, covariance, belief: (n) => ({x: vector(n), P: covariance(n)})};
}

/** Checks a property on seeded random problems with n states and m measurements. */
export function forRandomProblems(check, numRuns = 60) {
  const problem = fc.record({seed: fc.nat(), n: fc.integer({min: 1, max: 6}), m: fc.integer({min: 1, max: 4})});
  fc.assert(
    fc.property(problem, ({seed, n, m}) => void check({...generators(seed), n, m})),
    {seed: 1, numRuns},
  );
}
