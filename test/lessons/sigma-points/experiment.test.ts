import jStat from "jstat";
import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {
  parameters,
  polarShrinkage,
  runBench,
  runParabola,
  runPolar,
  runSpherical,
  runWall,
} from "../../../components/lessons/sigma-points/experiment.js";
import {norm} from "../../../components/math/vector.js";
import {expectClose, expectSameBelief} from "../../support/numeric.js";

const standard = defaults(parameters);

it("converts polar readings as the closed forms say", () => {
  const params = {...standard, range: 2, bearing: 0.5, sigmaBearing: 0.3, alpha: 0.5, beta: 2, kappa: 1};
  const {linear, unscented, monteCarlo} = runPolar(params);
  const along = (length) => [length * Math.cos(0.5), length * Math.sin(0.5)];
  expectClose(linear.value.x, along(2));
  expectClose(unscented.value.x, along(2 * (1 + (Math.cos(Math.sqrt(0.75) * 0.3) - 1) / 0.75)));
  expectClose(monteCarlo.x, along(2 * Math.exp(-0.045)), 0.003);
  expectClose(polarShrinkage(params), Math.exp(-0.045));
});

it("sinks the mean of a spherical reading from both angles", () => {
  const {monteCarlo, unscented} = runSpherical({...standard, elevation: 0});
  for (const {x} of [monteCarlo, unscented.value]) expectClose(norm(x), Math.exp(-(0.4 ** 2 + 0.3 ** 2) / 2), 0.005);
});

it("gets a parabola's variance exactly with κ = 2", () => {
  const {unscented, exact} = runParabola({...standard, meanA: 1, sigmaA: 0.5, lineKappa: 2});
  expectClose([exact.mean, exact.variance], [1.25, 1.125]);
  expectSameBelief(unscented, {x: [1.25], P: [1.125]});
});

it("kicks the share of pucks that the normal distribution predicts", () => {
  expectClose(runWall({...standard, meanA: 0.5}).monteCarlo.x[1], 1.5 * 0.158655, 0.015);
});

it("reports a covariance that a negative weight has made indefinite", () => {
  expect(runPolar({...standard, set: "julier", kappa: -1.5, sigmaRange: 0.03}).indefinite).toMatch(
    /positive semidefinite/,
  );
  expect(runPolar(standard).indefinite).toBeUndefined();
});

it("gives a typed formula the same result as the built-in function", async () => {
  const typed = await runBench({...standard, transform: "formula", fx: "a", fy: "b + a^2"});
  const builtIn = await runBench({...standard, transform: "quadratic"});
  expectSameBelief(typed.unscented.value, builtIn.unscented.value);
  expectSameBelief(typed.linear.value, builtIn.linear.value);
});

it("survives a formula that is refused, or undefined in places", async () => {
  expect((await runBench({...standard, transform: "formula", fx: "a.b"})).formulaProblem).toMatch(/^The formula for x/);
  const partial = await runBench({...standard, transform: "formula", fx: "sqrt(a)", meanA: 0.1});
  // The share of the Gaussian below zero.
  expect(partial.undefinedAt / 10_000).toBeCloseTo(jStat.normal.cdf(0, 0.1, standard.sigmaA), 1.5);
  expect(partial.unscented.problem).toMatch(/must be finite/);
});
