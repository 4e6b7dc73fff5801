// What the lesson says, checked on the runs that it shows.
import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import * as fusion from "../../../components/lessons/sensor-fusion/experiment.js";
import {mean} from "../../../components/math/statistics.js";
import {sequence} from "../../../components/math/vector.js";
import {expectClose} from "../../support/numeric.js";

const SEEDS = [1, 2, 3];

const standard = defaults(fusion.parameters);

it.each(SEEDS)("beats both sensors and learns the bias, with seed %d", (seed) => {
  const {rmse, estimates, samples} = fusion.runFusion({...standard, seed});
  expect(rmse.fused).toBeLessThan(Math.min(rmse.gyro, rmse.optical) / 3);
  expectClose(estimates.at(-1).bias.mean - samples.at(-1).bias, 0, 0.3);
});

it("raises R with the speed only when told to", () => {
  const blurred = {...standard, blur: 20};
  expect(new Set(fusion.runIndirect(blurred).map(({R}) => R))).toEqual(new Set([standard.opticalNoise ** 2]));
  const {samples, estimates} = fusion.runFusion({...blurred, adapt: true});
  const misses = samples.map(({rate}, k) => Math.abs(Math.sqrt(estimates[k].R) - fusion.opticalSigma(blurred, rate)));
  expect(mean(misses)).toBeLessThan(0.3);
});

it("passes a wobble of the camera by the weight that it draws", () => {
  const {alpha, beta, response} = fusion.runWeights(standard);
  const [hertz, weight] = response[120];
  let [heading, drift] = [0, 0];
  const outputs = sequence(20_000, (k) => {
    const innovation = Math.sin((2 * Math.PI * hertz * k * standard.every) / fusion.GYRO_RATE) - (heading += drift);
    drift += beta * innovation;
    return (heading += alpha * innovation);
  });
  expectClose(Math.max(...outputs.slice(10_000)), weight, 1e-3);
});
