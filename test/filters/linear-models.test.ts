// On a linear model there is one right answer. Every nonlinear filter must give it.
import {describe, expect, it} from "vitest";
import {correctThrough, decomposedPredict} from "../../components/filters/decomposition.js";
import {extendedCorrect, extendedPredict, iteratedCorrect} from "../../components/filters/extended.js";
import {gaussianSet} from "../../components/filters/gaussian-set.js";
import {observe, predict} from "../../components/filters/kalman.js";
import {move, particleMoments, resample, scatter, weigh} from "../../components/filters/particle.js";
import {cubatureSet, julierSet, scaledSet} from "../../components/filters/point-sets.js";
import {augmentedStep, unscentedCorrect, unscentedPredict} from "../../components/filters/unscented.js";
import {apply, matrix, sandwich, scale, submatrix, toRows} from "../../components/math/matrix.js";
import {seededRandom} from "../../components/math/random.js";
import {rootMeanSquare} from "../../components/math/statistics.js";
import {distance, plus, sequence} from "../../components/math/vector.js";
import {expectClose, expectSameBelief, forRandomProblems, generators} from "../support/numeric.js";

const indices = (n) => sequence(n, (i) => i);
const columns = (M, which) => submatrix(M, indices(M.rows), which);

/** The noise enters through W and V. The sensor sees only the entries at `some`, which are listed out of order. */
function linearProblem({belief, dense, covariance, vector, n, m}) {
  const size = n + 1;
  const some = indices(size)
    .filter((i) => i % 2 === 0)
    .reverse();
  const rest = indices(size).filter((i) => !some.includes(i));
  const [A, W, Q] = [dense(size, size), dense(size, size + 1), covariance(size + 1)];
  const H = matrix(toRows(dense(m, size)).map((row) => row.map((value, j) => (some.includes(j) ? value : 0))));
  const [V, R] = [dense(m, m + 1), covariance(m + 1)];
  const withNoise = (M, N) => (x, noise) => (noise ? plus(apply(M, x), apply(N, noise)) : apply(M, x));
  const split = (M, sampled, exact) => ({
    nonlinear: sampled,
    parts: (part) => ({g: apply(columns(M, sampled), part), H: columns(M, exact)}),
  });
  return {
    start: belief(size),
    z: vector(m),
    some,
    process: {f: withNoise(A, W), jacobians: () => ({A, W}), Q},
    sensor: {h: withNoise(H, V), jacobians: () => ({H, V}), R},
    additiveProcess: {A, f: withNoise(A), Q: sandwich(W, Q), ...split(A, some, rest)},
    additiveSensor: {H, h: withNoise(H), R: sandwich(V, R)},
  };
}

const kalman = ({start, z, additiveProcess, additiveSensor}) =>
  observe(predict(start, additiveProcess), z, additiveSensor);

const sampling = {
  "the additive filter": ({start, z, additiveProcess, additiveSensor}, options) =>
    unscentedCorrect(unscentedPredict(start, additiveProcess, options), z, additiveSensor, options),
  "the augmented filter": ({start, z, process, sensor}, options) => augmentedStep(start, z, process, sensor, options),
  "Case I": ({start, z, some, additiveProcess, additiveSensor: {H, R}}, options) =>
    correctThrough(predict(start, additiveProcess), some, (seen) =>
      unscentedCorrect(seen, z, {h: (x) => apply(columns(H, some), x), R}, options),
    ),
  "Case II": ({start, z, additiveProcess, additiveSensor}, options) =>
    observe(decomposedPredict(start, additiveProcess, options), z, additiveSensor),
};
const sets = {
  "Julier's set": julierSet(1),
  "the scaled set": scaledSet({alpha: 0.5, beta: 2, kappa: 0}),
  "the cubature set": cubatureSet,
  "the Gaussian filter's set": gaussianSet(5, "paper"),
  "its unbiased form": gaussianSet(7, "unbiased"),
};
const filters = [
  ["the EKF", ({start, z, process, sensor}) => extendedCorrect(extendedPredict(start, process), z, sensor)],
  ["the iterated EKF", ({start, z, process, sensor}) => iteratedCorrect(extendedPredict(start, process), z, sensor)],
  ...Object.entries(sampling).flatMap(([name, step]) =>
    Object.entries(sets).map(([setName, set]) => [`${name} with ${setName}`, (problem) => step(problem, {set})]),
  ),
];

it.each(filters)("%s equals the Kalman filter", (_, step) =>
  forRandomProblems((tools) => {
    const problem = linearProblem(tools);
    const [actual, expected] = [step(problem), kalman(problem)];
    expectSameBelief(actual.posterior, expected.posterior, 1e-9);
    expectClose(actual.K, expected.K, 1e-9);
    expectClose(actual.logLikelihood, expected.logLikelihood, 1e-9);
  }, 30),
);

describe("the particle filter", () => {
  const problem = linearProblem({...generators(3), n: 1, m: 1});
  const {start, z, process, additiveSensor} = problem;
  const expected = kalman(problem).posterior;
  function estimate(count, run) {
    const random = seededRandom(count, run);
    const moved = move(scatter(start, count, random), process, random);
    return particleMoments(resample(weigh(moved, z, additiveSensor), random));
  }

  it("closes on the Kalman filter as one over the root of the count", () => {
    const gap = (count) => rootMeanSquare(sequence(30, (run) => distance(estimate(count, run).x, expected.x)));
    const ratio = gap(200) / gap(3200);
    expect(ratio).toBeGreaterThan(2.8);
    expect(ratio).toBeLessThan(5.6);
  });

  it("finds its covariance too", () => {
    const size = Math.max(...expected.P.data);
    expectClose(scale(estimate(100_000, 0).P, 1 / size), scale(expected.P, 1 / size), 0.03);
  });
});
