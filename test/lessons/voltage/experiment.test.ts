import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {inBatches} from "../../../components/kit/runs/batches.js";
import {
  averageErrors,
  errorBatches,
  parameters,
  runVoltage,
  runWithJump,
  sumErrors,
} from "../../../components/lessons/voltage/experiment.js";
import {mean} from "../../../components/math/statistics.js";
import {expectClose} from "../../support/numeric.js";

const standard = defaults(parameters);

function realOverClaimed(setting) {
  const params = {...standard, runs: 4000, ...setting};
  const {meanSquaredError, claimed} = averageErrors(errorBatches(params).map(sumErrors), params);
  return meanSquaredError.at(-1) / claimed.at(-1);
}

it.each([
  [1e-5, 0.01, 3.392108e-4, 3.11267e-4],
  [0, 0.01, 1.9996e-4, 0],
  [1e-5, 1, 1.97726e-2, 3.15728e-3],
  [1e-5, 1e-4, 2.70156e-5, 2.70156e-5],
])("with Q = %d and R = %d ends at P = %d, and would settle at %d", (Q, R, P, steady) => {
  const run = runVoltage({...standard, Q, R});
  expectClose([run.last.posterior.variance / P, run.steady.P / P], [1, steady / P], 3e-6);
});

it("keeps the same readings when the filter is retuned, and changes them with the seed", () => {
  const readings = (setting) => runVoltage({...standard, ...setting}).steps.map(({z}) => z);
  expect(readings({R: 1, Q: 0, P0: 3, x0: 1})).toEqual(readings({}));
  expect(readings({seed: 2})).not.toEqual(readings({}));
});

it("is the mean of the readings when Q = 0 and the guess is vague", () => {
  const {steps, last} = runVoltage({...standard, Q: 0, P0: 1e10});
  expectClose(last.posterior.mean, mean(steps.map(({z}) => z)));
});

it("freezes at P0 = 0 only if Q = 0 too", () => {
  expect(runVoltage({...standard, P0: 0, Q: 0}).last.posterior).toEqual({mean: 0, variance: 0});
  expect(runVoltage({...standard, P0: 0}).last.posterior.mean).toBeLessThan(-0.15);
});

it("comes half way after a jump when Q = 0, and reports the loss", () => {
  const run = runWithJump({...standard, Q: 0, noise: 0});
  expectClose(run.last.posterior.mean, standard.truth + standard.jump / 2, 1e-4);
  expect(run.lostAt).toBe(51);
});

it("is honest when its model is right, and not otherwise", () => {
  expectClose(realOverClaimed({Q: 0}), 1, 0.07);
  expectClose(realOverClaimed({Q: 1e-4, wander: true}), 1, 0.07);
  expect(realOverClaimed({})).toBeLessThan(0.75);
  const {K, P} = runVoltage({...standard, R: 1e-4}).steady;
  expectClose(realOverClaimed({R: 1e-4}), (K * 0.01) / (2 - K) / P, 0.07);
});

it("gives the same averages however the runs are batched", () => {
  const params = {...standard, runs: 30};
  const average = (size) => averageErrors(inBatches(params, 30, size).map(sumErrors), params).meanSquaredError;
  expectClose(average(7), average(30), 1e-15);
});
