import {execFileSync} from "node:child_process";
import {buildSync} from "esbuild";
import fc from "fast-check";
import {describe, expect, it} from "vitest";
import * as K from "../../components/library/index.js";
import {checkGaussian} from "../../components/math/gaussian.js";
import {sequence} from "../../components/math/vector.js";
import {FastCorrection, FastPrediction} from "../../components/tracker/fast-steps.js";
import {Groups} from "../../components/tracker/kernels.js";
import {Slot} from "../../components/tracker/slot.js";
import {expectSameInSpread} from "../support/frames.js";
import {expectClose, expectSameBelief, generators} from "../support/numeric.js";

/** Sparse or dense, singular or not, in units up to 10¹⁸ apart, with gaps, inputs and readings that bring their own R. */
function randomModel({seed, n, m, isSparse, singular, isScaled, vagueness}, length) {
  const {dense, covariance, ofRank, vector} = generators(seed);
  const {uniform} = K.seededRandom(seed, 1);
  const thinned = (M) => ({
    ...M,
    data: M.data.map((value) => (!isSparse ? value : [0, 0, 1, value][Math.floor(4 * uniform())])),
  });
  const noise = (size) => (isSparse ? K.diagonal(vector(size).map((value) => 0.1 + value ** 2)) : covariance(size));
  const units = sequence(n, () => (isScaled ? 10 ** (9 * Math.floor(3 * uniform()) - 9) : 1));
  const [D, undo] = [K.diagonal(units), K.diagonal(units.map((unit) => 1 / unit))];
  const processes = sequence(3, () => ({
    A: K.times(K.times(D, K.scale(thinned(dense(n, n)), isSparse ? 1 : 1 / Math.sqrt(n))), undo),
    B: K.times(D, dense(n, 1)),
    Q: K.sandwich(D, singular === "Q" ? (isSparse ? K.diagonal(sequence(n, (i) => i % 2)) : ofRank(n, 1)) : noise(n)),
  }));
  const H = singular === "R" ? dense(m, n) : thinned(dense(m, n));
  const R = singular === "R" ? K.diagonal(sequence(m, (i) => Number(i > 0))) : noise(m);
  const sensor = {H: K.times(H, undo), R};
  const P = K.sandwich(D, K.scale(singular === "P" ? ofRank(n, 1) : noise(n), vagueness));
  let t = 0;
  const events = sequence(length, (k) => ({
    t: (t += singular === "R" ? 1 : Math.floor(4 * uniform())),
    u: seed % 2 ? vector(1) : undefined,
    sensor: "main",
    z: vector(m).map((value) => (uniform() < 0.15 ? null : value)),
    R: k % 5 === 4 ? covariance(m) : undefined,
  }));
  const processOver = (dt) => processes[dt - 1];
  const start = {x: K.apply(D, vector(n)), P};
  const measurements = events.map(({t, z, R}, k) => ({
    time: t,
    z,
    u: events[k - 1]?.u,
    sensor: {H: sensor.H, R: R ?? sensor.R},
  }));
  const inUnits = ({x, P}) => ({x: K.apply(undo, x), P: K.sandwich(undo, P)});
  return {
    model: {process: processOver, sensors: {main: sensor}},
    start,
    events,
    inUnits,
    steps: K.filterSeries(start, measurements, processOver),
  };
}

const models = fc.record({
  seed: fc.nat(),
  n: fc.integer({min: 1, max: 10}),
  m: fc.integer({min: 1, max: 4}),
  isSparse: fc.boolean(),
  singular: fc.constantFrom("none", "P", "Q", "R"),
  isScaled: fc.boolean(),
  vagueness: fc.constantFrom(1, 1, 1e4, 1e12),
});

it("filters and smooths as the plain steps do, on random models", () =>
  fc.assert(
    fc.property(models, (settings) => {
      const {model, start, events, steps, inUnits} = randomModel(settings, 12);
      const {filtered, smoothed, observations, logLikelihood} = K.trackRecord(model, start, events, {smooth: true});
      const expected = K.smooth(steps);
      steps.forEach(({posterior, correction}, k) => {
        // A mean is only as good as the spread that rounding had to work in.
        const tolerance = 1e-7 * Math.sqrt(Math.sqrt(settings.vagueness));
        expectSameBelief(inUnits(filtered[k]), inUnits(posterior), tolerance);
        expectSameBelief(inUnits(smoothed[k]), inUnits(expected[k]), tolerance);
        expectClose(
          observations[k].innovation.filter((value) => value !== null),
          correction.innovation,
          tolerance,
        );
        [filtered[k], smoothed[k]].forEach(checkGaussian);
      });
      expectClose(logLikelihood, K.logLikelihood(steps), 1e-7);
    }),
    {seed: 1, numRuns: Number(process.env.RUNS ?? 150), endOnFailure: true},
  ));

it("really uses generated code for an ordinary model, and declines a thin one", () => {
  const groups = new Groups(4);
  const [from, to] = [new Slot(4, 4), new Slot(4, 4)];
  const [{A, Q}, {H, R}] = [K.constantVelocity(1, 0.1), K.positionSensor(1)];
  const [prediction, correction] = [new FastPrediction(4, groups), new FastCorrection(4, groups)];
  from.setCovariance(K.identity(4));
  expect([prediction.run(from, to, A, Q), correction.run(to, from, H, R, Float64Array.of(1, 2))]).toEqual([true, true]);
  expect(groups.lists).toEqual([
    [0, 2],
    [1, 3],
  ]);
  from.setCovariance(K.diagonal([1, 1, 1e14, 1e14]));
  expect(prediction.run(from, to, A, Q)).toBe(false);
});

it("gives the same numbers where generating code is forbidden", () => {
  const [{text}] = buildSync({
    entryPoints: ["components/library/index.ts"],
    bundle: true,
    globalName: "K",
    write: false,
  }).outputFiles;
  const program = `${text}; const smooth = K.smoothNumber({noise: 1, drift: 1}); console.log([0, 3].map(smooth).join());`;
  const printed = execFileSync(process.execPath, ["--disallow-code-generation-from-strings", "-"], {
    input: program,
    encoding: "utf8",
  });
  expectClose(printed.split(",").map(Number), [0, 2]);
});

describe("the smoother over many blocks", () => {
  const readings = generators(4).vector(1100);

  it.each([
    ["an ordinary trend", [1, 1], (dt) => K.trend(0.01, dt), 1, () => 0],
    ["a vague start", [1e14, 1e14], (dt) => K.trend(0, dt), 0.01, () => 0],
    ["a very long gap in the middle", [1, 1], (dt) => K.trend(0.01, dt), 1, (k) => (k > 600 ? 1e5 : 0)],
    ["a gap at a block's end", [1, 1], (dt) => K.trend(0.01, dt), 1, (k) => (k > 254 ? 1e5 : 0)],
    [
      "ARMA(1, 1) read exactly",
      [1, 1],
      () => ({
        A: [
          [0.8, 1],
          [0, 0],
        ],
        Q: [
          [1, 0.4],
          [0.4, 0.16],
        ],
      }),
      0,
      () => 0,
    ],
  ])("equals the whole-record one with %s", (name, variances, process, R, delay) => {
    const [start, sensor] = [
      {x: [0, 0], P: K.diagonal(variances)},
      {H: [[1, 0]], R: [[R]]},
    ];
    const events = readings.map((z, k) => ({t: k + delay(k), sensor: "gauge", z}));
    const expected = K.smooth(
      K.filterSeries(
        start,
        events.map(({t, z}) => ({time: t, z: [z], sensor})),
        process,
      ),
    );
    const {smoothed} = K.trackRecord({process, sensors: {gauge: sensor}}, start, events, {smooth: true});
    smoothed.forEach((belief, k) =>
      R === 0 ? expectSameBelief(belief, expected[k], 1e-10) : expectSameInSpread(belief, expected[k], 1e-6),
    );
  });
});

describe("a continuous linear process", () => {
  const after = (model, dt, start = {x: [0, 0], P: K.diagonal([0, 0])}) =>
    K.createTracker({...model, sensors: {}}, {t: 0, ...start}).estimate(dt);
  const spring = {
    F: [
      [0, 1],
      [-10, -0.5],
    ],
    Q: K.diagonal([0, 1]),
  };

  it.each([1e-3, 1, 1e4])("gives the constant-velocity matrices at a step of %d", (dt) => {
    const start = {x: [1, 2], P: K.identity(2)};
    const model = {
      F: [
        [0, 1],
        [0, 0],
      ],
      B: [[0], [1]],
      Q: K.diagonal([0, 3]),
    };
    expectSameInSpread(after(model, dt, {...start, u: [5]}), K.predict(start, K.trend(3, dt), [5]), 1e-10);
  });

  it("follows a damped spring's closed form, and settles to its steady variance", () => {
    const [decay, turn] = [0.25, Math.sqrt(10 - 0.25 ** 2)];
    for (const t of [0.1, 7]) {
      const {x} = after(spring, t, {x: [1, 0], P: K.identity(2)});
      expectClose(x[0], Math.exp(-decay * t) * (Math.cos(turn * t) + (decay / turn) * Math.sin(turn * t)), 1e-13);
    }
    expectClose(after(spring, 500).P, [1 / (2 * 0.5 * 10), 0, 0, 1 / (2 * 0.5)], 1e-12);
  });

  it("keeps a slow state beside a very fast one, in any units", () => {
    const {x, P} = after({F: K.diagonal([-1e9, -1e-3]), Q: K.diagonal([2e9, 0])}, 1, {
      x: [1, 1],
      P: K.diagonal([0, 0]),
    });
    expectClose([...x, P.data[0]], [0, Math.exp(-1e-3), 1], 1e-13);
    const scaled = after(
      {
        F: [
          [0, 1e9],
          [-1e-8, -0.5],
        ],
        Q: spring.Q,
      },
      3,
    ).P;
    expectClose(K.sandwich(K.diagonal([1e-9, 1]), scaled), after(spring, 3).P, 1e-12);
  });
});
