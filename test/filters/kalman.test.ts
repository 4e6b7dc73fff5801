import * as math from "mathjs";
import {expect, it} from "vitest";
import {correct, observe, predict} from "../../components/filters/kalman.js";
import {drift, fuse, steadyState} from "../../components/filters/scalar.js";
import {checkGaussian} from "../../components/math/gaussian.js";
import {diagonal, identity, matrix, scalar, scale, toRows} from "../../components/math/matrix.js";
import {constantVelocity, positionSensor, startAtReading} from "../../components/models/planar-motion.js";
import {expectClose, expectSameBelief, forRandomProblems} from "../support/numeric.js";

it("predicts with a control input", () => {
  const process = {
    A: matrix([
      [1, 2],
      [0, 1],
    ]),
    B: matrix([[2], [2]]),
    Q: diagonal([0.5, 0.25]),
  };
  expectSameBelief(predict({x: [1, 3], P: diagonal([4, 1])}, process, [0.5]), {
    x: [8, 4],
    P: [
      [8.5, 2],
      [2, 1.25],
    ],
  });
});

it("corrects to the posterior that the information form gives in mathjs", () =>
  forRandomProblems(({belief, dense, covariance, vector, n, m}) => {
    const [prior, H, R, z] = [belief(n), dense(m, n), covariance(m), vector(m)];
    const weighted = math.multiply(math.transpose(toRows(H)), math.inv(toRows(R)));
    const information = math.inv(toRows(prior.P));
    const P = math.inv(math.add(information, math.multiply(weighted, toRows(H))));
    const x = math.multiply(P, math.add(math.multiply(information, prior.x), math.multiply(weighted, z)));
    expectSameBelief(observe(prior, z, {H, R}).posterior, {x, P});
  }));

it("keeps a posterior of 1e-9 when P = 1e8 and R = 1e-9", () => {
  expectClose(fuse({mean: 0, variance: 1e8}, 1, 1e-9).posterior.variance * 1e9, 1);
});

it("leaves a usable covariance when a perfect measurement removes all doubt", () =>
  forRandomProblems(({ofRank, dense, vector, n}) => {
    const {posterior} = observe({x: vector(n), P: ofRank(n, 1)}, [1], {H: dense(1, n), R: scalar(0)});
    expect(() => checkGaussian(posterior)).not.toThrow();
    expectClose(posterior.P, scale(identity(n), 0));
  }, 300));

it("updates from the other components when one is missing, and not at all when all are", () => {
  const prior = {x: [0, 0], P: diagonal([1, 1])};
  const sensor = {H: identity(2), R: diagonal([1, 3])};
  expectSameBelief(observe(prior, [null, 4], sensor).posterior, {x: [0, 1], P: diagonal([1, 0.75])});
  const nothing = observe(prior, [null, null], sensor);
  expectSameBelief(nothing.posterior, prior);
  expectClose(nothing.logLikelihood, 0);
});

it("invents no velocity from a first reading far from zero", () => {
  const [z, sensor] = [[47.17, 8.52], positionSensor(1e-4)];
  const {posterior} = observe(predict(startAtReading(z, sensor, 1), constantVelocity(1e-6, 1)), z, sensor);
  expectClose(posterior.x, [47.17, 8.52, 0, 0]);
});

it("makes a product of densities narrower, and a sum of variables wider", () => {
  expectClose(fuse({mean: 0, variance: 4}, 0, 4).posterior.variance, 2);
  expectClose(drift({mean: 0, variance: 4}, 0, 4).variance, 8);
});

it("has a steady state that one more step leaves alone, at any ratio of Q to R", () => {
  for (const Q of [1e-14, 1e-3, 1, 1e14]) {
    const {P, K} = steadyState(Q, 2);
    const next = fuse(drift({mean: 0, variance: P}, 0, Q), 0, 2);
    expectClose([next.posterior.variance / P, next.K / K], [1, 1], 1e-13);
  }
});

const [I, belief, indefinite] = [
  identity(2),
  {x: [0, 0], P: identity(2)},
  matrix([
    [1, 2],
    [2, 1],
  ]),
];

it.each([
  ["x must be finite, but entry 1 is NaN", () => predict({x: [0, NaN], P: I}, {A: I, Q: I})],
  ["P must be 2×2, not 1×1", () => predict({x: [0, 0], P: scalar(1)}, {A: I, Q: I})],
  ["P must be positive semidefinite", () => correct({x: [0, 0], P: indefinite}, [0, 0], {H: I, R: I})],
  ["A must be 2×2, not 3×3", () => predict(belief, {A: identity(3), Q: I})],
  [
    "A must be a matrix",
    () =>
      predict(belief, {
        A: [
          [1, 0],
          [0, 1],
        ],
        Q: I,
      }),
  ],
  ["Q must be positive semidefinite", () => predict(belief, {A: I, Q: indefinite})],
  ["B is missing", () => predict(belief, {A: I, Q: I}, [1])],
  ["B must be 2×1, not 1×1", () => predict(belief, {A: I, B: scalar(1), Q: I}, [1])],
  ["u must have length 2, not 1", () => predict(belief, {A: I, B: I, Q: I}, [1])],
  ["z must be finite, but entry 0 is Infinity", () => observe(belief, [Infinity, 0], {H: I, R: I})],
  ["z must be finite, but entry 0 is undefined", () => observe(belief, [undefined, 0], {H: I, R: I})],
  ["z must have length 2, not 1", () => observe(belief, [1], {H: I, R: I})],
  ["z must be an array", () => observe(belief, 1, {H: I, R: I})],
  ["H must be 1×2, not 1×1", () => observe(belief, [1], {H: scalar(1), R: scalar(1)})],
  ["R must be positive semidefinite", () => observe(belief, [1, null], {H: I, R: diagonal([1, -1])})],
  ["innovation must be finite", () => correct(belief, [NaN, 0], {H: I, R: I})],
  ["S cannot be inverted", () => fuse({mean: 0, variance: 0}, 1, 0)],
])("says: %s", (message, call) => expect(call).toThrow(message));
