import {describe, expect, it} from "vitest";
import * as K from "../../components/library/index.js";
import {exp, quaternionMatrix, turned} from "../../components/math/quaternion.js";
import {mean} from "../../components/math/statistics.js";
import {scaled, sequence} from "../../components/math/vector.js";
import {expectSameInSpread} from "../support/frames.js";
import {expectClose, expectSameBelief, generators} from "../support/numeric.js";
import {drive, feed, robot, robotStart} from "../support/robot.js";

const STEPS = {
  ekf: [K.extendedPredict, K.extendedCorrect],
  iekf: [K.extendedPredict, (prior, z, sensor) => K.extendedCorrect(prior, z, sensor, 20)],
  ukf: [K.unscentedPredict, K.unscentedCorrect],
};

describe.each(Object.keys(STEPS))("by the method %s", (method) => {
  it("a robot with three sensors gets what the plain steps give", () => {
    const [predict, correct] = STEPS[method];
    const tracker = K.createTracker(robot, robotStart, {method});
    let [belief, input, logLikelihood] = [robotStart, [0, 0], 0];
    for (const event of drive(1, 60)) {
      const now = {dt: 1 / 8, u: input};
      belief = predict(belief, {f: (x) => robot.f(x, now), Q: robot.Q(now), space: robot.space});
      input = event.u ?? input;
      if (event.sensor) {
        const whole = robot.sensors[event.sensor];
        const bearing = {h: (x) => whole.h(x).slice(1), R: [[0.01]], space: K.withAngles(0)};
        const [z, sensor] = event.z.includes(null) ? [event.z.slice(1), bearing] : [event.z, whole];
        const correction = sensor.H ? K.observe(belief, z, sensor) : correct(belief, z, sensor);
        [belief, logLikelihood] = [correction.posterior, logLikelihood + correction.logLikelihood];
      }
      feed(tracker, event);
      expectSameInSpread(tracker.estimate(), belief, 1e-6, robot.space);
    }
    expectClose(tracker.logLikelihood, logLikelihood, 1e-7);
  });

  it("the filter and the smoother are honest about the robot, and the smoother is closer", () => {
    const runs = sequence(6, (seed) => {
      const events = drive(seed, 300);
      const tracked = K.trackRecord(robot, robotStart, events, {method, smooth: true});
      return [tracked.filtered, tracked.smoothed].flatMap((beliefs) => [
        mean(beliefs.map((belief, k) => K.nees(belief, events[k].truth))),
        mean(beliefs.map(({x}, k) => robot.space.minus(x, events[k].truth)[2] ** 2)),
      ]);
    });
    const [filteredNees, filteredError, smoothedNees, smoothedError] = [0, 1, 2, 3].map((i) =>
      mean(runs.map((run) => run[i])),
    );
    expectClose([filteredNees / 3, smoothedNees / 3], [1, 1], 0.2);
    expect(smoothedError).toBeLessThan(0.7 * filteredError);
  });

  it.each([1, 1e12])("a linear model written as f and h is smoothed exactly, from a start of %d", (vague) => {
    const linear = {process: (dt) => K.trend(0.1, dt), sensors: {gauge: {H: [[1, 0]], R: [[1]]}}};
    const written = {
      f: ([p, v], {dt}) => [p + v * dt, v],
      Q: ({dt}) => K.trend(0.1, dt).Q,
      sensors: {gauge: {h: ([p]) => [p], R: [[1]]}},
    };
    const events = generators(1)
      .vector(20)
      .map((z, k) => ({t: k, sensor: "gauge", z}));
    const [expected, actual] = [linear, written].map((model) =>
      K.trackRecord(model, {x: [0, 0], P: K.diagonal([vague, vague])}, events, {method, smooth: true}),
    );
    actual.smoothed.forEach((belief, k) => expectSameInSpread(belief, expected.smoothed[k], 1e-6));
    expectClose(actual.logLikelihood, expected.logLikelihood, 1e-8);
  });

  it("fitting finds a constant of the motion and one of the sensor", () => {
    const {normal} = K.seededRandom(2);
    let truth = 0;
    const events = sequence(300, (t) => ({
      t,
      sensor: "gauge",
      z: (truth = -0.7 * truth + normal()) - 3 + 0.1 * normal(),
    }));
    const modelFor = ({keep, offset}) => ({
      f: ([x]) => [keep * x],
      Q: [[1]],
      sensors: {gauge: {h: ([x]) => [x + offset], R: [[0.01]]}},
    });
    const {constants, converged} = K.fitModel(modelFor, {keep: 0.2, offset: 0}, {x: [0], P: [[1]]}, events, {
      method,
      signed: ["keep"],
    });
    expectClose([constants.keep, constants.offset + 3], [-0.7, 0], 0.1);
    expect(converged).toBe(true);
  });

  it("modes give the bank's result", () => {
    const [rates, transition, sensor] = [
      [0, 0.5],
      [
        [0.9, 0.1],
        [0.2, 0.8],
      ],
      K.positionSensor(0.3),
    ];
    const processes = rates.map((rate) => K.steadyTurn(rate, 0.01, 1));
    const start = {x: [0, 0, 1, 0], P: K.identity(4)};
    const modes = processes.map(({A, Q}) => ({f: (x) => K.apply(A, x), Q}));
    const tracker = K.createTracker(
      {modes, transition, sensors: {radar: {h: (x) => x.slice(0, 2), R: sensor.R}}},
      {...start, t: 0},
      {method},
    );
    let bank = K.startBank(start, {processes, sensor, transition});
    for (let t = 1; t < 12; t++) {
      const z = [2 * Math.sin(t / 2), t === 5 ? null : 2 - 2 * Math.cos(t / 2)];
      bank = K.stepBank(bank, z, {processes, sensor, transition});
      tracker.observe("radar", t, z);
      expectSameBelief(tracker.estimate(), bank.combined, 1e-8);
      expectClose(tracker.estimate().probabilities, bank.probabilities, 1e-8);
    }
    expect(tracker.estimate().probabilities[1]).toBeGreaterThan(0.7);
  });

  it.each([0.01, 5])("a rate function that is linear gives the exact step of %d", (dt) => {
    const [start, Q] = [{t: 0, x: [1, 0], P: K.diagonal([0.01, 0]), u: [2]}, K.diagonal([0, 1])];
    const exact = K.createTracker(
      {
        F: [
          [0, 1],
          [-10, -0.5],
        ],
        B: [[0], [1]],
        Q,
        sensors: {},
      },
      start,
    ).estimate(dt);
    const rate = ([p, v], {u}) => [v, -10 * p - 0.5 * v + u[0]];
    expectSameInSpread(K.createTracker({rate, Q, sensors: {}}, start, {method}).estimate(dt), exact, 1e-4);
  });

  it("an orientation and a gyroscope's bias are tracked honestly through many turns", () => {
    const [gyro, noise] = [1e-4, 0.03];
    const inBody = (q, direction) => K.apply(K.transpose(quaternionMatrix(q)), direction);
    const body = {
      space: K.withRotations(0),
      rate: (x, {u}) => [...u.map((turn, i) => turn - x[4 + i]), 0, 0, 0],
      Q: K.diagonal([gyro, gyro, gyro, 0, 0, 0]),
      sensors: {
        down: {h: (x) => inBody(x, [0, 0, 1]), R: K.scale(K.identity(3), noise ** 2)},
        camera: {h: (x) => x.slice(0, 4), R: K.scale(K.identity(3), noise ** 2), space: K.withRotations(0)},
      },
    };
    const scores = sequence(8, (seed) => {
      const {vector} = generators(seed);
      const bias = scaled(vector(3), 0.05);
      let q = exp(scaled(vector(3), 0.1));
      const events = sequence(50, (k) => {
        const [truth, turn] = [
          [...q, ...bias],
          [2 * Math.sin(k / 7), 1, -1.5],
        ];
        const seen =
          k % 5 === 4
            ? {sensor: "camera", z: scaled(turned(q, scaled(vector(3), noise)), -1)}
            : {sensor: "down", z: inBody(q, [0, 0, 1]).map((value) => value + noise * vector(1)[0])};
        q = turned(turned(q, scaled(turn, 0.1)), scaled(vector(3), Math.sqrt(0.1 * gyro)));
        return {t: k / 10, u: turn.map((value, i) => value + bias[i]), ...seen, truth};
      });
      const start = {x: [0, 0, 0, 1, 0, 0, 0], P: K.diagonal([0.01, 0.01, 0.01, 0.0025, 0.0025, 0.0025])};
      const {filtered, smoothed} = K.trackRecord(body, start, events, {method, smooth: true});
      expectClose(Math.hypot(...smoothed[3].x.slice(0, 4)), 1, 1e-14);
      expect(filtered.at(-1).P.data[35]).toBeLessThan(0.02 ** 2);
      return [filtered, smoothed].map((beliefs) => mean(beliefs.map((belief, k) => K.nees(belief, events[k].truth))));
    });
    expectClose(
      [0, 1].map((i) => mean(scores.map((score) => score[i])) / 6),
      [1, 1],
      0.3,
    );
  });
});

it("swings a pendulum through its exact period in one long step", () => {
  // From a right angle the period is 4 K(½), with K the complete elliptic integral.
  const tracker = K.createTracker(
    {rate: ([a, w]) => [w, -Math.sin(a)], Q: K.diagonal([0, 0]), sensors: {}},
    {t: 0, x: [Math.PI / 2, 0], P: K.diagonal([1e-6, 1e-6])},
  );
  expectClose(tracker.estimate(4 * 1.8540746773013719).x, [Math.PI / 2, 0], 1e-6);
});

it("gives a rate function the time of each instant", () => {
  const tracker = K.createTracker(
    {rate: (_, {t}) => [Math.cos(t)], Q: [[1e-6]], sensors: {}},
    {t: 1, x: [0], P: [[0]]},
  );
  expectClose(tracker.estimate(4).x, [Math.sin(4) - Math.sin(1)], 1e-6);
});

it("turns an orientation's error with the body", () => {
  const start = {t: 0, x: [0, 0, 0, 1], P: K.diagonal([0.01, 1e-4, 1e-4])};
  const [space, Q, sensors] = [K.withRotations(0), K.diagonal([0, 0, 0]), {}];
  const f = (q, {dt}) => turned(q, [0, 0, dt]);
  for (const model of [
    {space, Q, sensors, f},
    {space, Q, sensors, rate: () => [0, 0, 1]},
  ])
    for (const method of ["ekf", "ukf"])
      expectSameInSpread(
        K.createTracker(model, start, {method}).estimate(Math.PI / 2),
        {x: exp([0, 0, Math.PI / 2]), P: K.diagonal([1e-4, 0.01, 1e-4])},
        1e-6,
        space,
      );
});

it("does not fold a widely spread rotation", () => {
  const start = {x: [0, 0, 0, 1, 7], P: K.diagonal([4, 4, 4, 1]), space: K.withRotations(0)};
  expectSameBelief(K.unscentedPredict(start, {f: (x) => x, Q: K.scale(start.P, 0)}), start, 1e-9);
});

describe("a rate function over a long gap", () => {
  const after = (model, x, variance, dt) =>
    K.createTracker({...model, sensors: {}}, {t: 0, x, P: K.scale(K.identity(x.length), variance)}).estimate(dt);

  it.each([240, 3600])("is not fooled by a motion that repeats in step with its substeps, over %d s", (dt) => {
    const rate = ([, , heading]) => [10 * Math.cos(heading), 10 * Math.sin(heading), Math.PI / 30];
    expectClose(after({rate, Q: K.diagonal([0, 0, 0])}, [0, 0, 0], 1e-4, dt).x.slice(0, 2), [0, 0], 1e-3);
  });

  it("sees a brief pulse if maxStep is shorter", () => {
    const rate = (_, {t}) => [Math.exp(-(((t - 1000) / 10) ** 2))];
    expectClose(after({rate, Q: [[0]], maxStep: 10}, [0], 1, 3600).x, [10 * Math.sqrt(Math.PI)], 1e-4);
  });

  it.each([
    ["a density that grows with time", {rate: () => [0], Q: ({t}) => [[t * t]]}, 10, 1 + 1000 / 3],
    ["a decay that quickens", {rate: ([x], {t}) => [-t * t * x], Q: [[0]]}, 2, Math.exp(-16 / 3)],
    ["the same given as F", {F: ({t}) => [[-t]], Q: [[0]]}, 2, Math.exp(-4)],
  ])("follows %s", (_, model, dt, variance) => expect(after(model, [0], 1, dt).P.data[0] / variance).toBeCloseTo(1, 3));
});

it.each([
  [5e6, 1],
  [-5e6, 1],
  [0, 1e-9],
  [0, 1e18],
])("fits an offset near %d with a noise of %d", (guess, sigma) => {
  const events = [2, 4, 3].map((value, t) => ({t, sensor: "gauge", z: guess + value * sigma}));
  const modelFor = ({offset}) => ({
    A: [[1]],
    Q: [[0]],
    sensors: {gauge: {h: ([x]) => [x + offset], R: [[sigma ** 2]]}},
  });
  const {constants, converged} = K.fitModel(modelFor, {offset: guess}, {x: [0], P: [[0]]}, events);
  expect([(constants.offset - guess) / sigma, converged]).toEqual([expect.closeTo(3, 2), true]);
});

it.each(["A", "f"])("smooths an ARIMA model read exactly through gaps by sigma points, given %s", (kind) => {
  const [A, Q] = [
    [
      [1, 1, 0],
      [0, 0.6, 1],
      [0, 0, 0],
    ],
    [
      [0, 0, 0],
      [0, 1, 0.4],
      [0, 0.4, 0.16],
    ],
  ];
  let level = 100;
  const events = generators(5)
    .vector(70)
    .map((step, t) => ({t, sensor: "gauge", z: t % 20 > 17 ? null : (level += step)}));
  const start = {x: [100, 0, 0], P: K.diagonal([1e4, 2, 1])};
  const smoothed = (process, sensor) =>
    K.trackRecord({...process, Q, sensors: {gauge: {...sensor, R: [[0]]}}}, start, events, {
      method: "ukf",
      smooth: true,
    }).smoothed;
  const expected = smoothed({A}, {H: [[1, 1, 0]]});
  smoothed(kind === "A" ? {A} : {f: (x) => K.apply(A, x)}, {h: ([a, b]) => [a + b]}).forEach((belief, k) =>
    expectSameBelief(belief, expected[k], 1e-6),
  );
});
