// What the lessons on sensor fusion and SCAAT say, checked on the runs that they show.
import {describe, expect, it} from "vitest";
import {defaults} from "../../components/kit/parameters/parameters.js";
import * as scaat from "../../components/lessons/scaat/experiment.js";
import {runHere} from "../../components/lessons/scaat/race.js";
import {studyWalk} from "../../components/lessons/scaat/studies.js";
import * as fusion from "../../components/lessons/sensor-fusion/experiment.js";
import {mean} from "../../components/math/statistics.js";
import {sequence} from "../../components/math/vector.js";
import {expectClose} from "../support/numeric.js";

const SEEDS = [1, 2, 3];

describe("sensor fusion", () => {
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
});

describe("SCAAT", () => {
  const standard = defaults(scaat.parameters);

  it.each(SEEDS)("ranks the methods, and improves the beacons by 45 per cent, with seed %d", async (seed) => {
    const {scores, snapshots} = await studyWalk({...standard, seed}, runHere, () => {});
    const [collinearity, plain, calibrated] = scores.map(({reported}) => reported);
    expect(plain).toBeLessThan(collinearity);
    expect(calibrated).toBeLessThan(Math.min(plain, 1));
    expect(snapshots.at(-1).now / snapshots.at(-1).before).toBeLessThan(0.55);
  });

  it("errs by assuming simultaneity in proportion to the speed", () => {
    const error = (speed) => scaat.runBatch({...standard, speed}).error;
    expectClose([error(0), error(4) / error(1)], [0, 4], 1e-6);
  });

  it.each(["turn", "chosen"])("recovers from a cold start and a blockage, taking views in %s order", (order) => {
    const errors = scaat.runTrial({params: {...standard, blocked: 200}, order});
    expect(errors[399]).toBeGreaterThan(5);
    expect(Math.max(errors[199], errors[430])).toBeLessThan(2);
  });
});
