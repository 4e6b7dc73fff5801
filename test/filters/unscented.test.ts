import {describe, expect, it} from "vitest";
import {observe, predict} from "../../components/filters/kalman.js";
import {cubatureSet, julierSet, scaledSet} from "../../components/filters/point-sets.js";
import {unscentedTransform} from "../../components/filters/transforms.js";
import {unscentedCorrect, unscentedPredict} from "../../components/filters/unscented.js";
import {apply, scalar, times, trace} from "../../components/math/matrix.js";
import {squareRoots} from "../../components/math/roots.js";
import {withAngles, wrapAngle} from "../../components/math/space.js";
import {sum} from "../../components/math/statistics.js";
import {dot} from "../../components/math/vector.js";
import {expectClose, expectSameBelief, forRandomProblems} from "../support/numeric.js";

const sets = {
  julier: julierSet(1),
  "negative centre": julierSet(-0.5),
  scaled: scaledSet({alpha: 0.1, beta: 2, kappa: 0}),
  cubature: cubatureSet,
};
const cases = Object.entries(sets).flatMap(([name, set]) =>
  Object.entries(squareRoots).map(([rootName, root]) => [name, rootName, {set, root}]),
);
const same = (x) => x;
const options = {set: julierSet(2)};

describe.each(cases)("the %s set with the %s root", (_, __, sigma) => {
  it("equals the Kalman filter on linear models", () =>
    forRandomProblems(({belief, dense, covariance, vector, n, m}) => {
      const [start, A, Q, H, R, z] = [belief(n), dense(n, n), covariance(n), dense(m, n), covariance(m), vector(m)];
      const expected = observe(predict(start, {A, Q}), z, {H, R});
      const prior = unscentedPredict(start, {f: (x) => apply(A, x), Q}, sigma);
      const actual = unscentedCorrect(prior, z, {h: (x) => apply(H, x), R}, sigma);
      expectSameBelief(actual.posterior, expected.posterior);
      expectClose(actual.logLikelihood, expected.logLikelihood);
    }, 25));

  it("finds the exact mean of any quadratic", () =>
    forRandomProblems(({belief, dense, n}) => {
      const [input, M] = [belief(n), dense(n, n)];
      const form = (x) => [dot(x, apply(M, x))];
      expectClose(unscentedTransform(input, form, sigma).x, form(input.x)[0] + trace(times(M, input.P)));
    }, 25));
});

it("redraws the points after adding Q, and so gives x = P = 2/3", () => {
  const prior = unscentedPredict({x: [0], P: scalar(1)}, {f: same, Q: scalar(1)}, options);
  expectSameBelief(unscentedCorrect(prior, [1], {h: same, R: scalar(1)}, options).posterior, {x: [2 / 3], P: [2 / 3]});
});

it("takes another step after a perfect measurement", () =>
  forRandomProblems(({belief, dense, covariance, n}) => {
    const [start, H, Q] = [belief(n), dense(1, n), covariance(n)];
    const {posterior} = unscentedCorrect(start, [1], {h: (x) => apply(H, x), R: scalar(0)}, options);
    const next = unscentedPredict(posterior, {f: same, Q}, options);
    expectClose(apply(H, next.x), [1]);
  }));

it("has covariance weights that sum to about 4 when α = 1e-3 and β = 2", () => {
  const {meanWeights, covarianceWeights} = scaledSet({alpha: 1e-3, beta: 2, kappa: 0})(2);
  expectClose([sum(meanWeights), sum(covarianceWeights)], [1, 4 - 1e-6]);
});

it("does not jump when a bearing crosses ±π", () => {
  const space = withAngles(0);
  let belief = {x: [3], P: scalar(0.04)};
  for (let truth = 3.05; truth < 3.5; truth += 0.05) {
    const prior = unscentedPredict(
      belief,
      {f: ([angle]) => [wrapAngle(angle + 0.05)], Q: scalar(0.01), space},
      options,
    );
    belief = unscentedCorrect(prior, [wrapAngle(truth)], {h: same, R: scalar(0.04), space}, options).posterior;
    expectClose(belief.x, [wrapAngle(truth)]);
    expect(belief.P.data[0]).toBeLessThan(0.04);
  }
});

it("names what it cannot use", () => {
  const belief = {x: [0], P: scalar(1)};
  expect(() => julierSet(-2)(2)).toThrow("kappa must exceed −n = -2");
  expect(() => scaledSet({alpha: 0, beta: 2, kappa: 0})).toThrow("alpha must be positive");
  expect(() => scaledSet({alpha: 1, beta: NaN, kappa: 0})).toThrow("beta must be a finite number");
  expect(() => unscentedTransform(belief, ([x]) => [Math.sqrt(x)], options)).toThrow("f(sigma point) must be finite");
  expect(() => unscentedCorrect(belief, [1, 2], {h: same, R: scalar(1)}, options)).toThrow("z must have length 1");
});
