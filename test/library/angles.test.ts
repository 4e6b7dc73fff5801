import {describe, expect, it} from "vitest";
import * as K from "../../components/library/index.js";
import {wrapAngle} from "../../components/math/space.js";
import {sequence} from "../../components/math/vector.js";
import {expectClose} from "../support/numeric.js";

const space = K.withAngles(0);
const compass = {H: [[1]], h: (x) => x, R: [[0.01]], space};

it.each(["observe", "extendedCorrect", "unscentedCorrect"])("%s fuses 3.1 and −3 the short way round", (name) => {
  const {posterior} = K[name]({x: [3.1], P: [[0.01]], space}, [-3], compass);
  expectClose(posterior.x, [(3.1 - 3) / 2 - Math.PI]);
});

it("scores an error across the seam as the small one that it is", () => {
  const belief = {x: [3.1], P: [[0.01]]};
  const expected = (2 * Math.PI - 6.2) ** 2 / 0.01;
  expectClose([K.nees(belief, [-3.1], space), K.nees({...belief, space}, [-3.1])], [expected, expected]);
});

it("averages a wide cloud about its heavy side, whichever particle comes first", () => {
  const states = [[0.1], [2], [-2], [3], [-3]];
  const {x, P} = K.particleMoments({states, weights: [0, 0.1, 0.1, 0.4, 0.4]}, space);
  expectClose([Math.abs(x[0]), P.data[0]], [Math.PI, 0.2 * (Math.PI - 2) ** 2 + 0.8 * (Math.PI - 3) ** 2]);
});

it("keeps angles as angles in a stack of processes", () => {
  const stacked = K.together(K.level(1, 1), {...K.trend(1, 1), space});
  expectClose(K.predict({x: [7, 3, 1], P: K.identity(3)}, stacked).x, [7, 4 - 2 * Math.PI, 1]);
});

describe.each([
  ["the usual set", undefined],
  ["cubature points", K.cubatureSet],
  ["Julier's set", K.julierSet(2)],
  ["a small α", K.scaledSet({alpha: 0.01, beta: 2, kappa: 0})],
])("a widely spread angle, with %s", (_, set) => {
  // In four states a deviation of π puts a point a whole turn out, where it looks like the centre.
  const cases = [1, 4, 15].flatMap((n) => [1, Math.PI, 40, 1e4].map((sigma) => [n, sigma]));

  it.each(cases)("does not fold over in %d states at σ = %d, though the model wraps it", (n, sigma) => {
    const belief = {x: sequence(n, () => 3), P: K.diagonal(sequence(n, () => sigma ** 2))};
    const f = ([angle, ...rest]) => [wrapAngle(angle + 0.5), ...rest];
    const prior = K.unscentedPredict(belief, {f, Q: K.scale(belief.P, 0), space}, set);
    expectClose([prior.x[0], prior.P.data[0] / sigma ** 2], [3.5 - 2 * Math.PI, 1], 1e-6);

    const sensor = {h: ([angle]) => [Math.atan2(Math.sin(angle), Math.cos(angle))], R: [[0.01]], space};
    const gain = sigma ** 2 / (sigma ** 2 + 0.01);
    for (const {posterior} of [
      K.unscentedCorrect(belief, [2.7], sensor, set),
      K.extendedCorrect(belief, [2.7], sensor),
    ])
      expectClose([posterior.x[0], posterior.P.data[0]], [3 - 0.3 * gain, 0.01 * gain], 1e-6);
  });
});

it("follows an angle that a vague rate carries round", () => {
  const process = {f: ([angle, rate]) => [wrapAngle(angle + 10 * rate), rate], Q: K.diagonal([0, 0]), space};
  expectClose(K.unscentedPredict({x: [0, 0], P: K.diagonal([0.01, 1])}, process).P, [100.01, 10, 10, 1]);
});

it("does not wind up a bearing whose points pass right over the beacon", () => {
  for (const x of [
    [-1, 0],
    [0, 0],
    [-1, 1e-3],
  ]) {
    const {P} = K.unscentedTransform(
      {x, P: K.diagonal([100, 100])},
      ([a, b]) => [Math.atan2(b, a)],
      K.cubatureSet,
      space,
    );
    expect(P.data[0]).toBeLessThan(Math.PI ** 2);
  }
});

it("takes a row of H that picks out an angle to read one", () => {
  const [start, sensor] = [
    {x: [3.1], P: [[0.01]], space},
    {H: [[1]], R: [[0.01]]},
  ];
  const tracker = K.createTracker({A: [[1]], Q: [[0]], sensors: {sensor}}, start);
  tracker.observe("sensor", 0, -3);
  for (const {x} of [K.observe(start, [-3], sensor).posterior, tracker.estimate()]) expectClose(x, [0.05 - Math.PI]);
});
