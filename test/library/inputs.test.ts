import {describe, expect, it} from "vitest";
import * as K from "../../components/library/index.js";
import {expectClose, expectSameBelief} from "../support/numeric.js";

const belief = {x: [0, 1], P: K.identity(2)};
const still = K.diagonal([0, 0]);
const random = () => K.seededRandom(1);
const cloud = {
  states: [
    [0, 1],
    [2, 1],
  ],
  weights: [0.5, 0.5],
};
const [process, sensor] = [
  {f: (x) => x, Q: still},
  {h: ([x]) => [x], H: [[1, 0]], R: [[1]]},
];

describe("a caller's functions", () => {
  const buffer = new Float64Array(2);
  class Cart {
    dt = 1;
    Q = still;
    f([position, speed]) {
      return [position + this.dt * speed, speed];
    }
    jacobian() {
      return [
        [1, this.dt],
        [0, 1],
      ];
    }
  }

  it.each([
    ["edit their argument", {f: (x) => ((x[0] += x[1]), x), Q: still}],
    ["reuse one typed array", {f: (x) => (buffer.set([x[0] + x[1], x[1]]), buffer), Q: still}],
    ["use this", new Cart()],
  ])("may %s", (_, cart) => {
    for (const predict of [K.extendedPredict, K.unscentedPredict])
      expectSameBelief(predict(belief, cart), {x: [1, 1], P: [2, 1, 1, 1]});
    const copies = K.resampleParticles({...cloud, weights: [1, 0]}, random());
    expect(K.moveParticles(copies, cart, random()).states).toEqual([
      [1, 1],
      [1, 1],
    ]);
    expect([belief.x, cloud.states[0]]).toEqual([
      [0, 1],
      [0, 1],
    ]);
  });

  it("may be the methods of a constraint, and may write over the last step's matrices", () => {
    const wall = {
      at: 3,
      c([x]) {
        return [x - this.at];
      },
      project(x) {
        return ((x[0] = this.at), x);
      },
    };
    for (const method of ["pseudo-linear", "two-step"]) expectClose(K.constrain(belief, wall, method).x, [3, 1]);
    const reused = K.trend(1, 1);
    const overwrite = (dt) => (
      ["A", "Q"].forEach((name) => Object.assign(reused[name].data, K.trend(1, dt)[name].data)),
      reused
    );
    const measurements = [0, 1, 4].map((time) => ({time, z: [time * time], sensor}));
    const smoothed = (processOver) => K.smooth(K.filterSeries(belief, measurements, processOver))[0];
    expectSameBelief(
      smoothed(overwrite),
      smoothed((dt) => K.trend(1, dt)),
      0,
    );
  });
});

it("takes typed arrays wherever it takes a vector or a row", () => {
  const typed = (values) => Float64Array.from(values);
  const start = {x: typed([0, 1]), P: [typed([1, 0]), typed([0, 1])]};
  expectClose(K.predict(start, K.trend(0, 1), typed([2])).x, [2, 3]);
  for (const name of ["observe", "correct", "extendedCorrect", "unscentedCorrect"])
    expectClose(K[name](start, Int16Array.of(3), sensor).posterior.x, [1.5, 1]);
  expect(K.nees(start, typed([2, 1]))).toBe(4);
  expectClose(K.particleMoments({states: cloud.states.map(typed), weights: typed([3, 1])}).x, [0.5, 1]);
});

describe("slopes that the model does not give", () => {
  it.each([
    ["a range beside a vague belief", ([x]) => Math.hypot(x, 8), 6, 1e16, 0.6],
    ["a narrow peak beside a vague belief", ([x]) => Math.exp(-x * x), 1, 1e8, -2 / Math.E],
    ["a root whose domain ends within the spread", ([x]) => Math.sqrt(x), 0.01, 100, 5],
    ["a tiny state", ([x]) => Math.log(x), 1e-12, 1e-26, 1e12],
    ["a sine of a vague angle", ([x]) => Math.sin(x), 1, 1e6, Math.cos(1)],
    ["a limit close by", ([x]) => Math.min(x, 1.001), 1, 1, 1],
    ["a time in Unix seconds", ([x]) => Math.sin(x - 1.7e9), 1.7e9 + 1, 0.01, Math.cos(1)],
  ])("are right for %s", (_, g, x, variance, slope) => {
    const {P} = K.extendedPredict({x: [x], P: [[variance]]}, {f: (at) => [g(at)], Q: [[0]]});
    expect(P.data[0] / (slope * slope * variance)).toBeCloseTo(1, 6);
  });

  it("are not lost when the model works in single precision", () => {
    const {P} = K.extendedPredict({x: [30], P: [[0.01]]}, {f: ([x]) => Float32Array.of(x * x), Q: [[0]]});
    expect(P.data[0] / 36).toBeCloseTo(1, 3);
  });
});

describe("particle weights", () => {
  const weigh = (particles, z) => K.weighParticles(particles, [z], {h: ([x]) => [x], R: [[1e-4]]});

  it("come back from underflow, through a move too", () => {
    const lost = weigh(cloud, 0);
    expect(lost.weights).toEqual([1, 0]);
    expectClose(weigh(K.moveParticles(lost, process, random()), 2).weights, [0.5, 0.5]);
  });

  it("are the caller's once the caller has changed them", () =>
    expect(weigh({...weigh(cloud, 1), weights: [0, 1]}, 0).weights).toEqual([0, 1]));
});

const three = K.identity(3);
const bank = {processes: [K.trend(1, 1), K.level(1, 1)], sensor, transition: K.identity(2)};

it.each([
  ["R must be 1×1, not 3×3", () => K.extendedCorrect(belief, [1], {...sensor, R: three})],
  ["R must be 1×1, not 3×3", () => K.unscentedCorrect(belief, [1], {...sensor, R: three})],
  ["R must be 1×1, not 3×3", () => K.weighParticles(cloud, [1], {...sensor, R: three})],
  ["Q must be 2×2, not 3×3", () => K.extendedPredict(belief, {...process, Q: three})],
  ["Q must be 2×2, not 3×3", () => K.unscentedPredict(belief, {...process, Q: three})],
  ["Q must be 2×2, not 3×3", () => K.moveParticles(cloud, {...process, Q: three}, random())],
  ["Q must be positive semidefinite", () => K.moveParticles(cloud, {...process, Q: K.diagonal([1, -1])}, random())],
  ["z must have length 1, as h(x) has, not 2", () => K.weighParticles(cloud, [1, 2], sensor)],
  ['z must hold numbers, but entry 0 is the text "51.45"', () => K.observe(belief, ["51.45"], sensor)],
  ["z must hold numbers, but entry 0 is the BigInt 5", () => K.observe(belief, [5n], sensor)],
  ["z is impossible for every particle", () => K.weighParticles(cloud, [1e200], sensor)],
  ["h(x) must be an array of numbers, not 0", () => K.unscentedCorrect(belief, [1], {...sensor, h: ([x]) => x})],
  ["h(x) must be finite", () => K.unscentedCorrect(belief, [1], {...sensor, h: ([x]) => [Math.sqrt(x)]})],
  ["h(x) has no slope along state 0", () => K.extendedCorrect(belief, [1], {...sensor, h: ([x]) => [Math.sqrt(x)]})],
  [
    "h(x) must be finite, but entry 0 is NaN (for some particle)",
    () => K.weighParticles(cloud, [1], {...sensor, h: ([x]) => [Math.sqrt(1 - x)]}),
  ],
  [
    "f(x) must be finite, but entry 0 is NaN (for some particle)",
    () => K.moveParticles(cloud, {...process, f: ([x, v]) => [x / x, v]}, random()),
  ],
  ["f(x) must have length 2, not 1", () => K.unscentedPredict(belief, {...process, f: ([x]) => [x]})],
  ["f must be a function, not undefined", () => K.extendedPredict(belief, K.trend(1, 1))],
  ["jacobian(x) must be 1×2, not 2×1", () => K.extendedCorrect(belief, [1], {...sensor, jacobian: () => [[1], [0]]})],
  [
    "states must be finite, but entry 0 is NaN (in particle 1)",
    () => K.particleMoments({...cloud, states: [[0], [NaN]]}),
  ],
  ["weights must be finite", () => K.resampleParticles({...cloud, weights: [NaN, 1]}, random())],
  ["weights must not be negative", () => K.effectiveSize({weights: [0, 0]})],
  ["random must be made by seededRandom", () => K.resampleParticles(cloud, Math.random)],
  ["truth must have length 2, not 1", () => K.nees(belief, [1])],
  ["b must have 2 states, as a has, not 1", () => K.intersect(belief, {x: [0], P: [[1]]})],
  ["belief must be an object with x and P, not undefined", () => K.predict(undefined, K.trend(1, 1))],
  [
    "space makes entry 1 an angle, but z ends at entry 0",
    () => K.observe(belief, [1], {...sensor, space: K.withAngles(1)}),
  ],
  ["space must be a space, such as withAngles(2), not an array", () => K.nees(belief, [0, 0], [1])],
  ["indices must be whole numbers", () => K.withAngles([0, 1])],
  ["set must be made by scaledSet", () => K.unscentedPredict(belief, process, {alpha: 1})],
  ["maxPasses must be a whole number", () => K.extendedCorrect(belief, [1], sensor, NaN)],
  ["gate must be a squared distance", () => K.filterSeries(belief, [], () => K.trend(1, 1), NaN)],
  [
    "z must be finite, but entry 0 is NaN (in measurement 1)",
    () =>
      K.filterSeries(
        belief,
        [1, NaN].map((z, time) => ({time, z: [z], sensor})),
        () => K.trend(1, 1),
      ),
  ],
  ["A must be 2×2, not 1×1 (in process 1)", () => K.startBank(belief, bank)],
  ["q must not be negative, but is -1", () => K.trend(-1, 1)],
  ['dt must be a finite number, not the text "1"', () => K.level(1, "1")],
  ['B must hold numbers, but entry (0, 0) is the text "1"', () => K.add([[1]], [["1"]])],
  ["the log-likelihood of the guess must be a finite number", () => K.fitVariances(() => NaN, [1])],
])("says: %s", (message, call) => {
  expect(call).toThrow(message);
  expect(call).toThrow(K.ArgumentError);
});

it.each([1, 1e9, 1e-9])("judges a covariance alike when one state's unit is %d", (unit) => {
  const predict =
    ([a, b, c, d]) =>
    () =>
      K.predict(
        {
          x: [0, 0],
          P: [
            [a, b * unit],
            [c * unit, d * unit * unit],
          ],
        },
        {A: K.identity(2), Q: still},
      );
  for (const indefinite of [
    [1, 0, 0, -1e-12],
    [1, 1.001, 1.001, 1],
    [1, 1e-8, 1e-8, 0],
  ])
    expect(predict(indefinite)).toThrow("P must be positive semidefinite");
  expect(predict([1, 0.5, 0.501, 1])).toThrow("P must be symmetric");
  expect(predict([1, 1 + 1e-14, 1, 1])).not.toThrow();
});

it("turns a singular covariance onto an axis without leaving a negative variance", () => {
  const turn = (angle) => [
    [Math.cos(angle), -Math.sin(angle)],
    [Math.sin(angle), Math.cos(angle)],
  ];
  for (let angle = 0.1; angle < 3; angle += 0.1) {
    const P = K.sandwich(turn(-angle), K.sandwich(turn(angle), K.diagonal([1, 0])));
    expectClose(K.predict({x: [0, 0], P}, {A: K.identity(2), Q: still}).P, [1, 0, 0, 0]);
  }
});
