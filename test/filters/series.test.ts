import * as math from "mathjs";
import {expect, it} from "vitest";
import {alphaBetaStep, steadyGains} from "../../components/filters/alpha-beta.js";
import {fitVariances} from "../../components/filters/fit.js";
import {correct, predict} from "../../components/filters/kalman.js";
import {observableDirections} from "../../components/filters/observability.js";
import {filterSeries, logLikelihood} from "../../components/filters/series.js";
import {smooth, smoothWithLag} from "../../components/filters/smoother.js";
import {cholesky} from "../../components/math/cholesky.js";
import {chiSquareBounds} from "../../components/math/distributions.js";
import {nees} from "../../components/math/gaussian.js";
import {apply, diagonal, identity, matrix, scalar, scale, toRows} from "../../components/math/matrix.js";
import {sampler, seededRandom} from "../../components/math/random.js";
import {mean} from "../../components/math/statistics.js";
import {plus, sequence} from "../../components/math/vector.js";
import {heldAcceleration, level, reads, startFromTwoReadings, trend} from "../../components/models/line-motion.js";
import {simulateStates} from "../../components/models/simulate.js";
import {expectClose, expectSameBelief, forRandomProblems, generators} from "../support/numeric.js";

const LENGTH = 5;

/** A random model whose A and Q differ from step to step, and whose third reading is missing. */
function randomRecord({belief, dense, covariance, vector, n, m}) {
  const processes = sequence(LENGTH, () => ({A: scale(dense(n, n), 0.5), Q: covariance(n)}));
  const sensor = {H: dense(m, n), R: covariance(m)};
  // Steps of length 1, 2, 3…, so that a step's length picks its process.
  const measurements = sequence(LENGTH, (k) => ({
    time: (k * (k + 1)) / 2,
    sensor,
    z: vector(m).map((value) => (k === 2 ? null : value)),
  }));
  const start = belief(n);
  return {start, processes, measurements, steps: filterSeries(start, measurements, (dt) => processes[dt])};
}

/** Weighted least squares over all the states at once, in mathjs. */
function batchSolution({start, processes, measurements}, n) {
  const block = (k, M) => M.map((row) => sequence(LENGTH * n, (j) => (Math.floor(j / n) === k ? row[j % n] : 0)));
  const I = toRows(identity(n));
  const equations = [
    [block(0, I), start.x, start.P],
    ...processes
      .slice(1)
      .map(({A, Q}, i) => [math.subtract(block(i + 1, I), block(i, toRows(A))), start.x.map(() => 0), Q]),
    ...measurements.flatMap(({z, sensor}, k) => (z.includes(null) ? [] : [[block(k, toRows(sensor.H)), z, sensor.R]])),
  ];
  const weighted = equations.map(([J, target, C]) => ({
    J,
    target,
    JtW: math.multiply(math.transpose(J), math.inv(toRows(C))),
  }));
  const P = math.inv(weighted.map(({J, JtW}) => math.multiply(JtW, J)).reduce((a, b) => math.add(a, b)));
  const x = math.multiply(
    P,
    weighted.map(({target, JtW}) => math.multiply(JtW, target)).reduce((a, b) => math.add(a, b)),
  );
  const part = (k) => (values) => values.slice(k * n, (k + 1) * n);
  return sequence(LENGTH, (k) => ({x: part(k)(x), P: part(k)(P).map(part(k))}));
}

it("smooths to the batch least-squares solution, through gaps and uneven steps", () =>
  forRandomProblems((problem) => {
    const record = randomRecord(problem);
    const expected = batchSolution(record, problem.n);
    smooth(record.steps).forEach((belief, k) => expectSameBelief(belief, expected[k], 1e-8));
  }, 25));

it("smooths with a lag as if the record ended that many steps later", () =>
  forRandomProblems((problem) => {
    const {steps} = randomRecord(problem);
    for (const lag of [0, 2, 99])
      smoothWithLag(steps, lag).forEach((belief, k) =>
        expectSameBelief(belief, smooth(steps.slice(0, k + lag + 1))[k]),
      );
  }, 20));

it.each([
  [1, 2, 1],
  [2, 3, 2],
  [3, 4, 1],
])("keeps P symmetric and positive over a million steps (seed %d, %d states, %d readings)", (seed, n, m) => {
  const {belief, dense, covariance, vector} = generators(seed);
  const [process, sensor] = [
    {A: dense(n, n), Q: scale(covariance(n), 1e-6)},
    {H: dense(m, n), R: covariance(m)},
  ];
  let {P} = belief(n);
  const [x, innovation] = [vector(n), vector(m)];
  let faults = 0;
  for (let step = 0; step < 1e6; step++) {
    // A changing R keeps P from settling on a fixed point, where nothing could accumulate.
    const R = scale(sensor.R, 10 ** ((step % 7) - 4));
    ({P} = correct(predict({x, P}, process), innovation, {H: sensor.H, R}).posterior);
    if (!cholesky(P) || P.data[1] !== P.data[n] || P.data[n - 1] !== P.data[n * (n - 1)]) faults++;
  }
  expect(faults).toBe(0);
});

it("has a mean NEES inside its chi-square bounds on random models, and outside them when R is understated", () =>
  forRandomProblems(({belief, dense, covariance, n, m}) => {
    const [start, process, sensor] = [
      belief(n),
      {A: scale(dense(n, n), 0.5), Q: covariance(n)},
      {H: dense(m, n), R: covariance(m)},
    ];
    const runs = 300;
    const meanNees = (told) =>
      mean(
        sequence(runs, (run) => {
          const random = seededRandom(n + 10 * m, run);
          const noise = sampler({x: sequence(m, () => 0), P: sensor.R}, random);
          const truths = simulateStates(process, sampler(start, random)(), 6, random);
          const measurements = truths.map((x, time) => ({time, z: plus(apply(sensor.H, x), noise()), sensor: told}));
          return nees(filterSeries(start, measurements, () => process)[5].posterior, truths[5]);
        }),
      );
    const [low, high] = chiSquareBounds(runs, n, 0.999);
    expect(meanNees(sensor)).toBeGreaterThan(low);
    expect(meanNees(sensor)).toBeLessThan(high);
    expect(meanNees({...sensor, R: scale(sensor.R, 0.01)})).toBeGreaterThan(high);
  }, 12));

const readingsAt = (rows, R = 1) => rows.map(([time, z]) => ({time, z: [z], sensor: reads([1], R)}));
const unit = {x: [0], P: scalar(1)};
const walk = (dt) => level(1, dt);

it("takes readings at one time without predicting between them, and refuses time that goes back", () => {
  expectSameBelief(
    filterSeries(
      unit,
      readingsAt([
        [5, 3],
        [5, 6],
      ]),
      walk,
    )[1].posterior,
    {x: [3], P: [1 / 3]},
  );
  expect(() =>
    filterSeries(
      unit,
      readingsAt([
        [5, 3],
        [4, 6],
      ]),
      walk,
    ),
  ).toThrow("time must not go back, but measurement 1 is at 4, after 5");
  expect(() => filterSeries(unit, readingsAt([[NaN, 3]]), walk)).toThrow("time must be a finite number");
});

it("treats a gated reading as a missing one", () => {
  const gated = filterSeries(
    unit,
    readingsAt([
      [0, 1],
      [1, 50],
      [2, 1],
    ]),
    walk,
    9,
  );
  expect(gated.map(({rejected}) => rejected)).toEqual([false, true, false]);
  expectSameBelief(
    gated[2].posterior,
    filterSeries(
      unit,
      readingsAt([
        [0, 1],
        [2, 1],
      ]),
      walk,
    )[1].posterior,
  );
});

it("fits the variance of known-mean readings as their mean square", () => {
  const rows = [
    [0, 1],
    [1, -3],
    [2, 2],
  ];
  const {variances} = fitVariances(
    ([R]) => logLikelihood(filterSeries({x: [0], P: scalar(0)}, readingsAt(rows, R), (dt) => level(0, dt))),
    [100],
  );
  expectClose(variances, [14 / 3], 1e-4);
  expect(() => fitVariances(() => 0, [0])).toThrow("guess must hold only positive");
});

it.each([
  [1, 1, 1],
  [0.01, 9, 0.5],
  [50, 0.2, 2],
])("settles to the α-β filter with Q = %d, R = %d, dt = %d", (Q, R, dt) => {
  const measurements = sequence(800, (k) => ({time: k * dt, z: [Math.sin(k)], sensor: reads([1, 0], R)}));
  const [before, last] = filterSeries({x: [0, 0], P: identity(2)}, measurements, () => heldAcceleration(Q, dt)).slice(
    -2,
  );
  const gains = steadyGains(Q, R, dt);
  expectClose(last.correction.K, [gains.alpha, gains.beta / dt]);
  expectClose(alphaBetaStep(before.posterior.x, Math.sin(799), gains, dt), last.posterior.x);
});

it("starts from two readings where a filter with no prior knowledge would be", () => {
  const measurements = [
    [0, 47],
    [0.5, 49],
  ].map(([time, z]) => ({time, z: [z], sensor: reads([1, 0], 2)}));
  expectSameBelief(
    startFromTwoReadings([47, 49], 2, 0.5),
    filterSeries({x: [0, 0], P: diagonal([1e9, 1e9])}, measurements, (dt) => trend(0, dt))[1].posterior,
    1e-6,
  );
});

it("counts the directions that sensors can reveal", () => {
  expect([[[1, 0]], [[0, 1]], []].map((rows) => observableDirections(trend(1, 1).A, matrix(rows)))).toEqual([2, 1, 0]);
  expect([1, 0.9].map((keep) => observableDirections(diagonal([1, keep]), matrix([[1, 1]])))).toEqual([1, 2]);
});
