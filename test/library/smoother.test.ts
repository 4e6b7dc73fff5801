import * as math from "mathjs";
import {describe, expect, it} from "vitest";
import * as K from "../../components/library/index.js";
import {checkGaussian} from "../../components/math/gaussian.js";
import {sequence} from "../../components/math/vector.js";
import {expectSameInSpread} from "../support/frames.js";
import {expectClose, expectSameBelief, forRandomProblems, generators} from "../support/numeric.js";

const run = (start, process, sensor, readings, gate) =>
  K.filterSeries(
    start,
    readings.map((z, time) => ({time, z, sensor})),
    () => process,
    gate,
  );

/** Every state conditioned on every reading at once. It inverts only the readings' covariance, so P, Q and R may be singular. */
function conditioned(start, process, sensor, readings) {
  const [A, Q, H, R] = [process.A, process.Q, sensor.H, sensor.R].map(K.toRows);
  const [means, own] = [[start.x], [K.toRows(start.P)]];
  for (let k = 1; k < readings.length; k++) {
    means.push(math.multiply(A, means[k - 1]));
    own.push(math.add(math.multiply(A, own[k - 1], math.transpose(A)), Q));
  }
  const powers = readings.map((_, k) => math.pow(A, k));
  const between = (i, j) => (i >= j ? math.multiply(powers[i - j], own[j]) : math.transpose(between(j, i)));
  const seen = readings.flatMap((z, k) => z.flatMap((value, row) => (value === null ? [] : [{k, row, value}])));
  const withReadings = (i) => math.transpose(seen.map(({k, row}) => math.multiply(between(i, k), H[row])));
  const S = seen.map((a) =>
    math
      .multiply(H[a.row], withReadings(a.k))
      .map((value, j) => value + (seen[j].k === a.k ? R[a.row][seen[j].row] : 0)),
  );
  const [information, surprise] = [math.inv(S), seen.map(({k, row, value}) => value - math.dot(H[row], means[k]))];
  return readings.map((_, i) => {
    const gain = math.multiply(withReadings(i), information);
    return {
      x: math.add(means[i], math.multiply(gain, surprise)),
      P: math.subtract(own[i], math.multiply(gain, math.transpose(withReadings(i)))),
    };
  });
}

it("equals direct conditioning when A, P, Q and R are singular, and readings are partly missing", () =>
  forRandomProblems(({ofRank, covariance, dense, vector, n, m}) => {
    const start = {x: vector(n), P: ofRank(n, Math.ceil(n / 2))};
    const process = {
      A: K.scale(K.times(dense(n, Math.max(n - 1, 1)), dense(Math.max(n - 1, 1), n)), 0.5 / n),
      Q: ofRank(n, 1),
    };
    const sensor = {H: dense(m, n), R: m === 1 ? covariance(1) : ofRank(m, m - 1)};
    const readings = sequence(5, (k) => vector(m).map((value, i) => (k === 2 && i === 0 ? null : value)));
    const expected = conditioned(start, process, sensor, readings);
    K.smooth(run(start, process, sensor, readings)).forEach((belief, k) => {
      checkGaussian(belief);
      expectSameBelief(belief, expected[k], 1e-6);
    });
  }, 40));

describe.each([
  [
    "ARMA(1, 1)",
    [
      [0.8, 1],
      [0, 0],
    ],
    [1, 0.4],
    [1, 0],
  ],
  [
    "MA(1) that cannot be inverted",
    [
      [0, 1],
      [0, 0],
    ],
    [1, 2.5],
    [1, 0],
  ],
  [
    "ARMA(2, 2)",
    [
      [0.5, 1, 0],
      [0.2, 0, 1],
      [0, 0, 0],
    ],
    [1, -0.3, 0.1],
    [1, 0, 0],
  ],
  [
    "ARMA(2, 1) in lagged form",
    [
      [0.5, 0.2],
      [1, 0],
    ],
    [1, 0],
    [1, 0.3],
  ],
  [
    "AR(3)",
    [
      [0.5, 0.2, -0.1],
      [1, 0, 0],
      [0, 1, 0],
    ],
    [1, 0, 0],
    [1, 0, 0],
  ],
])("%s read exactly", (_, A, shock, h) => {
  const n = shock.length;
  const process = {A, Q: shock.map((a) => shock.map((b) => a * b))};
  const [start, sensor] = [
    {x: shock.map(() => 0), P: K.identity(n)},
    {H: [h], R: [[0]]},
  ];
  const readings = generators(1)
    .vector(45)
    .map((value, k) => [k === 40 ? null : value]);

  it("is smoothed exactly, long after the filter's doubt has shrunk into the rounding", () => {
    const expected = conditioned(start, process, sensor, readings);
    K.smooth(run(start, process, sensor, readings)).forEach((belief, k) =>
      expectSameBelief(belief, expected[k], 1e-10),
    );
  });

  it("stays a covariance over 2,000 steps", () => {
    const long = generators(2)
      .vector(2000)
      .map((value) => [value]);
    K.smooth(run(start, process, sensor, long)).forEach((belief, k) => {
      checkGaussian(belief);
      expectClose(K.apply([h], belief.x), long[k]);
    });
  });

  it("is filtered alike by the EKF and the UKF", () => {
    const [f, hOf] = [(x) => K.apply(A, x), (x) => K.apply([h], x)];
    const long = generators(2)
      .vector(120)
      .map((value) => [value]);
    const expected = run(start, process, sensor, [[null], ...long]).at(-1).posterior;
    for (const kind of ["extended", "unscented"]) {
      const step = (belief, z) =>
        K[`${kind}Correct`](K[`${kind}Predict`](belief, {f, Q: process.Q}), z, {h: hOf, R: [[0]]}).posterior;
      expectSameBelief(long.reduce(step, start), expected, 1e-7);
    }
  });
});

describe.each([
  [1e8, 1e-2],
  [1e8, 1e-9],
  [1e15, 1e-4],
  [1e30, 1],
])("a start of P = %d with R = %d", (vague, R) => {
  const start = {x: [0, 0], P: K.diagonal([vague, vague])};

  it("filters and smooths a line to its least-squares fit", () => {
    const n = 200;
    const readings = generators(3)
      .vector(n)
      .map((noise, k) => [2 + 0.5 * k + Math.sqrt(R) * noise]);
    const steps = run(start, K.trend(0, 1), {H: [[1, 0]], R: [[R]]}, readings);
    expectClose(K.scale(steps[1].posterior.P, 1 / R), [1, 1, 1, 2], 1e-7);

    const [middle, spread] = [(n - 1) / 2, (n * (n * n - 1)) / 12];
    const slope = math.sum(readings.map(([z], k) => (k - middle) * z)) / spread;
    K.smooth(steps).forEach((belief, k) => {
      const t = k - middle;
      const P = K.scale(
        [
          [1 / n + (t * t) / spread, t / spread],
          [t / spread, 1 / spread],
        ],
        R,
      );
      expectSameInSpread(belief, {x: [math.mean(readings.flat()) + slope * t, slope], P}, 1e-5);
    });
  });

  it("averages two sensors of one sum, and remembers it when the difference is read", () => {
    const [H, noise] = [
      [
        [1, 1],
        [1, 1],
      ],
      K.diagonal([R, R]),
    ];
    const summed = K.observe(start, [3, 3 + Math.sqrt(R)], {H, R: noise}).posterior;
    const {posterior} = K.observe(summed, [1], {H: [[1, -1]], R: [[R / 2]]});
    const x = [2, 1].map((value) => value + Math.sqrt(R) / 4);
    expectSameInSpread(posterior, {x, P: K.diagonal([R / 4, R / 4])}, 1e-4);
  });
});

it.each([
  ["the EKF", K.extendedCorrect],
  ["the UKF", K.unscentedCorrect],
  ["the UKF with a small α", (...given) => K.unscentedCorrect(...given, K.scaledSet({alpha: 1e-3, beta: 2, kappa: 0}))],
])("%s averages two sharp sensors after a vague start", (_, correct) => {
  const {posterior} = correct({x: [0], P: [[1e10]]}, [1, 2.004], {h: ([x]) => [x, 2 * x], R: K.diagonal([1e-6, 4e-6])});
  expectSameInSpread(posterior, {x: [1.001], P: K.diagonal([5e-7])}, 1e-4);
});

it("uses the entries, and not a kept root, once the caller has edited them", () => {
  const thin = K.predict({x: [0, 0], P: K.diagonal([1, 1e12])}, K.trend(0, 1));
  expect(thin.P.root).toBeDefined();
  thin.P.data.splice(0, 4, 1, 0, 0, 1);
  expectClose(K.observe(thin, [2], {H: [[1, 0]], R: [[1]]}).posterior.x, [1, 0]);
});

it("leaves out gated readings, takes two at one time, and smooths a slice", () => {
  const sensor = {H: [[1]], R: [[1]]};
  const measurements = [
    [0, 1],
    [1, 99],
    [2, 2],
    [2, 3],
  ].map(([time, z]) => ({time, z: [z], sensor}));
  const steps = K.filterSeries({x: [0], P: [[1]]}, measurements, (dt) => K.level(0, dt), 16);
  for (const belief of [...K.smooth(steps), ...K.smooth(steps.slice(2))])
    expectSameBelief(belief, {x: [1.5], P: [0.25]});
  expect(K.smooth([])).toEqual([]);
});

it("smooths a caller's own steps through a state that is known exactly", () => {
  const steps = run({x: [0, 1], P: K.diagonal([1, 0])}, K.trend(0, 1), {H: [[1, 0]], R: [[1]]}, [[2], [3], [8]]);
  expectSameBelief(K.smooth(steps.map(({A, prior, posterior}) => ({A, prior, posterior})))[0], {
    x: [2.5, 1],
    P: [0.25, 0, 0, 0],
  });
});

it("goes on through exact readings of a singular belief, in any units", () =>
  forRandomProblems(({ofRank, dense, vector, n}) => {
    const D = K.diagonal(sequence(n + 1, (i) => 10 ** (6 * (i % 3) - 6)));
    const undo = K.inverse(D);
    let belief = {x: K.apply(D, vector(n + 1)), P: K.sandwich(D, ofRank(n + 1, n))};
    for (let k = 0; k < n; k++) {
      belief = K.observe(belief, [1], {H: K.times(dense(1, n + 1), undo), R: [[0]]}).posterior;
      belief = K.predict(belief, {A: K.times(K.times(D, dense(n + 1, n + 1)), undo), Q: K.scale(D, 0)});
      checkGaussian(belief);
    }
  }, 200));
