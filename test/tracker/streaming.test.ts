import {describe, expect, it} from "vitest";
import * as K from "../../components/library/index.js";
import {chiSquareQuantile, normalCumulative} from "../../components/math/distributions.js";
import {sequence} from "../../components/math/vector.js";
import {gateLimit} from "../../components/tracker/gate.js";
import {expectClose, expectSameBelief} from "../support/numeric.js";
import {drive, feed, robot, robotStart} from "../support/robot.js";

const switching = {
  space: robot.space,
  sensors: robot.sensors,
  modes: [robot, {...robot, Q: ({dt}) => K.scale(robot.Q({dt}), 20)}],
  transition: ({dt}) => [0, 1].map((i) => [0, 1].map((j) => (1 + (i === j ? 1 : -1) * Math.exp(-2 * dt)) / 2)),
};

describe.each([
  ["the EKF", robot, {}],
  ["the UKF behind a tight gate", robot, {method: "ukf", gate: 1.5, patience: 1}],
  ["modes", switching, {}],
])("with %s", (_, model, options) => {
  const events = drive(3, 80);
  const sorted = K.createTracker(model, robotStart, options);
  events.forEach((event) => feed(sorted, event));
  const {uniform} = K.seededRandom(1);
  const arrivals = events
    .map((event, k) => ({event, at: event.t + (k > 0 ? uniform() : 0)}))
    .sort((a, b) => a.at - b.at)
    .map(({event}) => event);
  const create = () => K.createTracker(model, {...robotStart, u: [0, 0]}, {...options, history: 1});

  it("late inputs and readings give the result of sorted order", () => {
    const tracker = create();
    arrivals.forEach((event) => (feed(tracker, event), tracker.estimate(20)));
    expectSameBelief(tracker.estimate(), sorted.estimate(), 1e-10);
    expectClose(tracker.logLikelihood, sorted.logLikelihood, 1e-10);
    expect(tracker.save().history.length).toBe(9);
  });

  it("the state survives JSON at every step, history and all", () => {
    let tracker = create();
    for (const event of arrivals) {
      const saved = JSON.stringify(tracker.save());
      (tracker = create()).restore(JSON.parse(saved));
      feed(tracker, event);
    }
    expectSameBelief(tracker.estimate(), sorted.estimate(), 1e-10);
  });
});

it("opens a state that was saved in version 1", () => {
  const state = (t, x, P) => ({
    t,
    u: [],
    beliefs: [{x: [x], P: [[P]]}],
    logProbabilities: [0],
    gates: {gauge: {refused: 0, wary: 0}},
    logLikelihood: 0,
  });
  const history = [{event: {t: 2, sensor: "gauge", z: [6]}, before: state(0, 0, 1)}];
  const tracker = K.createTracker(
    {A: [[1]], Q: [[0]], sensors: {gauge: {H: [[1]], R: [[1]]}}},
    {x: [9], P: [[9]]},
    {history: 5},
  );
  tracker.restore({format: "kalman-lab-tracker", version: 1, present: state(2, 3, 0.5), history});
  tracker.observe("gauge", 1, 0);
  expectSameBelief(tracker.estimate(), {x: [2], P: [1 / 3]});
});

describe.each([0, 1])("with a history of %d, a refusal loses nothing", (history) => {
  const fussy = {...robot, sensors: {...robot.sensors, broken: {h: () => [NaN], R: [[1]]}, bare: {H: [[1, 0, 0]]}}};
  const tracker = K.createTracker(fussy, robotStart, {history});
  drive(1, 16).forEach((event) => feed(tracker, event));
  const before = tracker.save();

  it.each([
    [
      `t is 0.5, which is 1.5 before the latest event, and the option history allows only ${history}`,
      () => tracker.observe("gps", 0.5, [0, 0]),
    ],
    ["t is 0.5, which is 1.5 before", () => tracker.input(0.5, [0, 0])],
    ["t is 1, before the latest event at 2", () => tracker.estimate(1)],
    ["t must be a finite number, not a Date", () => tracker.observe("gps", new Date(), [0, 0])],
    ['sensor must be one of "gps", "compass"', () => tracker.observe("constructor", 3, [0])],
    ['z must hold numbers, but entry 1 is the text "2"', () => tracker.observe("gps", 3, [null, "2"])],
    ["z must be finite, but entry 0 is NaN", () => tracker.observe("compass", 3, NaN)],
    ["z must be an array of numbers, not undefined", () => tracker.observe("compass", 3)],
    ["z must have length 2, not 1", () => tracker.observe("gps", 3, [1])],
    ["z must have length 2, not 3", () => tracker.observe("beacon", 3, [1, 2, 3])],
    ["R must be 2×2, not 1×1", () => tracker.observe("gps", 3, [1, 2], {R: [[1]]})],
    ["R must be positive semidefinite", () => tracker.observe("compass", 3, 1, {R: [[-1]]})],
    ['may hold only R, and not "rows"', () => tracker.observe("compass", 3, 1, K.identity(1))],
    ["R is missing from both", () => tracker.observe("bare", 3, 1)],
    ["h(x) must be finite", () => tracker.observe("broken", 3 - 1.5 * history, 1)],
    ["u must have length 2, as before, not 1", () => tracker.input(3, [1])],
    ["saved has version 2", () => tracker.restore({...before, version: 2})],
    [
      "x must have length 3, not 1 (in the saved state)",
      () => tracker.restore({...before, present: {...before.present, beliefs: [{x: [0], P: [[1]]}]}}),
    ],
  ])("%s", (message, call) => {
    expect(call).toThrow(message);
    expect(call).toThrow(K.ArgumentError);
    expect(tracker.save()).toEqual(before);
  });
});

const gauge = {H: [[1]], R: [[1]]};
const walk = {F: [[0]], Q: [[1]], sensors: {gauge}};

it.each([
  ["model must have exactly one of process, A, f, F, rate, and has A and F", {...walk, A: [[1]]}],
  ["Q is missing", {...walk, Q: undefined}],
  ["F must be 1×1, not 2×2", {...walk, F: K.identity(2)}],
  ['H must be 1×1, not 1×2 (in the sensor "gauge")', {...walk, sensors: {gauge: {...gauge, H: [[1, 0]]}}}],
  ["sensors must be an object", {...walk, sensors: undefined}],
  ['method "kf" needs H, and the sensor "gauge" has h', {...walk, sensors: {gauge: {h: (x) => x}}}, {method: "kf"}],
  ["method must be one of kf, ekf, iekf, ukf", walk, {method: "EKF"}],
  ["gate must be a number of standard deviations", walk, {gate: -1}],
  ['and not "gates"', walk, {gates: 3}],
  ["history must be a length of time", walk, {history: "2"}],
  ["transition must be 2×2", {modes: [walk, walk], transition: [[1]], sensors: {}}],
])("refuses a model at once: %s", (message, model, options) =>
  expect(() => K.createTracker(model, {x: [0], P: [[1]]}, options)).toThrow(message),
);

it("says when f needs an input that has not come", () =>
  expect(() => K.createTracker(robot, robotStart).observe("compass", 1, 0)).toThrow("no input has been given yet"));

it("is not disturbed when the caller reuses arrays", () => {
  const [u, z, x] = [[1], [4], [0]];
  const tracker = K.createTracker({...walk, B: [[1]], Q: [[0]]}, {x, P: [[1]]}, {history: 9});
  tracker.input(0, u);
  tracker.observe("gauge", 2, z);
  u[0] = z[0] = x[0] = tracker.estimate().x[0] = 99;
  tracker.observe("gauge", 1, 2);
  expectSameBelief(tracker.estimate(), {x: [3], P: [1 / 3]});
});

it("gives a record's results in the order given, and an estimate at a bare time", () => {
  const events = [{t: 4}, {t: 2, sensor: "gauge", z: 3}, {t: 1}];
  const {filtered, smoothed} = K.trackRecord(walk, {t: 0, x: [0], P: [[0]]}, events, {smooth: true});
  expectClose(
    [filtered, smoothed].flatMap((beliefs) => beliefs.map(({x}) => x[0])),
    [2, 2, 0, 2, 2, 1],
  );
});

it("smooths one number as the scalar filter does", () => {
  const smooth = K.smoothNumber({noise: 2, drift: 1});
  expectClose([10, null, 20].map(smooth), [10, 10, 16]);
  expectClose(smooth.at(3.6, 18), 17);
});

describe("the gate", () => {
  it.each([1, 2, 3, 6, 11])("is as rare for %d components as for one", (components) => {
    for (const sigmas of [1, 3, 5]) {
      const inside = 1 - 2 * normalCumulative({mean: 0, variance: 1}, -sigmas);
      expectClose(gateLimit(sigmas, components), chiSquareQuantile(inside, components), 1e-6);
    }
    expect(gateLimit(40, components + 1)).toBeGreaterThan(gateLimit(40, components));
  });

  const {normal} = K.seededRandom(5);
  const noises = sequence(600, normal);
  const models = {
    "a level": [{process: (dt) => K.level(1e-4, dt), sensors: {gauge}}, [0]],
    "a trend": [{process: (dt) => K.trend(1e-6, dt), sensors: {gauge: {H: [[1, 0]], R: [[1]]}}}, [0, 0]],
    "a trend by sigma points": [
      {process: (dt) => K.trend(1e-6, dt), sensors: {gauge: {h: ([x]) => [x], R: [[1]]}}},
      [0, 0],
    ],
  };
  function run(name, truth, extra = () => 0, options = {}) {
    const [model, x] = models[name];
    const events = noises.map((noise, t) => ({t, sensor: "gauge", z: truth(t) + noise + extra(t)}));
    const tracked = K.trackRecord(model, {x, P: K.identity(x.length)}, events, {
      method: "ukf",
      gate: 4,
      smooth: true,
      ...options,
    });
    const worst = (beliefs, from, to) =>
      Math.max(...beliefs.slice(from, to).map(({t, x}) => Math.abs(x[0] - truth(t))));
    return {...tracked, worst, refused: tracked.observations.filter(({fate}) => fate === "refused").length};
  }

  describe.each(Object.keys(models))("on %s", (name) => {
    it.each([20, 1e6])("follows a real jump of %dσ after five readings, and the smoother does not smear it", (size) => {
      const {refused, filtered, smoothed, worst, observations} = run(name, (t) => (t < 300 ? 0 : size));
      expect([refused, observations[305].fate]).toEqual([5, "recovered"]);
      expect(worst(filtered, 305)).toBeLessThan(2);
      expect(Math.max(worst(smoothed, 0, 300), worst(smoothed, 305))).toBeLessThan(0.6);
    });

    it("ignores bursts of wild readings", () => {
      const {refused, filtered, worst} = run(
        name,
        () => 0,
        (t) => (t >= 100 && t % 50 < 5 ? 100 : 0),
      );
      expect(refused).toBe(50);
      expect(worst(filtered, 100)).toBeLessThan(0.6);
    });

    it("never gives in with endless patience", () =>
      expect(run(name, (t) => (t < 300 ? 0 : 100), undefined, {patience: Infinity}).refused).toBe(300));
  });

  it.each([0.5, 5, 500])("follows a real change of %dσ a step in a speed that it cannot read", (speed) => {
    const {refused, filtered, worst} = run("a trend", (t) => speed * Math.max(t - 300, 0));
    expect(refused).toBeLessThan(40);
    expect(worst(filtered, 400)).toBeLessThan(1.5);
  });

  it("leaves alone a state that it cannot see, however long two readings contradict each other", () => {
    const pair = {
      H: [
        [1, 0],
        [1, 0],
      ],
      R: K.identity(2),
    };
    const tracker = K.createTracker(
      {A: K.identity(2), Q: K.diagonal([1, 0]), sensors: {pair}},
      {x: [0, 0], P: K.identity(2)},
      {gate: 3},
    );
    for (let t = 0; t < 2000; t++) tracker.observe("pair", t, [10, 30]);
    expectClose([...tracker.estimate().x, tracker.estimate().P.data[3]], [20, 0, 1]);
  });

  describe.each(["ekf", "iekf", "ukf"])("with a radar and the method %s", (method) => {
    const radar = {
      h: ([x, y]) => [Math.hypot(x, y), Math.atan2(y, x)],
      R: K.diagonal([1, 1e-4]),
      space: K.withAngles(1),
    };
    const model = {process: (dt) => K.constantVelocity(0.01, dt), sensors: {radar}};

    it.each([
      ["a burst of outliers that outlasts its patience", () => 1, (t) => Number(t >= 30 && t < 38)],
      ["a leap to the far side", (t) => (t < 30 ? 1 : -1), () => 0],
    ])("finds the target again after %s", (_, side, isWild) => {
      for (let seed = 0; seed < 6; seed++) {
        const random = K.seededRandom(seed);
        const tracker = K.createTracker(model, {x: [100, 50, 1, 0.5], P: K.identity(4)}, {method, gate: 4});
        const place = (t) => [100 + t, 50 + t / 2].map((value) => side(t) * value);
        for (let t = 0; t <= 120; t++) {
          const [range, bearing] = radar.h(place(t));
          tracker.observe("radar", t, [
            range + random.normal() + 200 * isWild(t),
            bearing + 0.01 * random.normal() + isWild(t),
          ]);
        }
        expect(Math.hypot(...place(120).map((value, i) => value - tracker.estimate().x[i]))).toBeLessThan(5);
      }
    });
  });
});
