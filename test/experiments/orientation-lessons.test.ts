// What the four lessons on orientation say, checked on the runs that they show.
import {describe, expect, it} from "vitest";
import {settingOf} from "../../components/controls/store.js";
import {addRun, noRuns, runTable, tabulate} from "../../components/experiments/head-table.js";
import * as head from "../../components/experiments/head-tracking.js";
import {defaults} from "../../components/experiments/parameters.js";
import {runTruncation} from "../../components/experiments/pose-algebra.js";
import {poseChangeGate, runConsistency, runPose} from "../../components/experiments/pose-estimation.js";
import * as pose from "../../components/experiments/pose-world.js";
import {runHere} from "../../components/experiments/scaat-race.js";
import {studyWalk} from "../../components/experiments/scaat-studies.js";
import * as scaat from "../../components/experiments/scaat.js";
import * as fusion from "../../components/experiments/sensor-fusion.js";
import {exp} from "../../components/math/quaternion.js";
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

describe("head tracking", () => {
  it.each(SEEDS)("gives the two-step a NEES between 11 and 15, with seed %d", (seed) => {
    const {rows} = runTable({...defaults(head.parameters), seed, runs: 5});
    for (const variant of ["projUnsOff", "multiplicative"])
      expect(Math.abs(rows[variant].means[0] - 13)).toBeLessThan(2);
    expect(rows.displOffNoP.means[0]).toBeGreaterThan(18);
  });

  it.each([
    ["1", 13],
    ["4", 12],
  ])("gives the multiplicative filter, with %s in each frame, a lasting NEES near %d", (landmarks, expected) => {
    const later = sequence(20, (run) =>
      head.follow(head.simulate({...defaults(head.parameters), landmarks}, run), "multiplicative", "ekf"),
    ).flatMap(({moments}) => moments.slice(30).map(({nees}) => nees[0]));
    expect(Math.abs(mean(later) - expected)).toBeLessThan(0.4);
  });

  it("keeps the number of runs when a preset is chosen", () =>
    expect(settingOf(head.parameters, {variant: "SCKF"})).not.toHaveProperty("runs"));

  it("leaves a run out only if all seven exceed the threshold, and counts breakdowns as lost", () => {
    const totals = noRuns();
    const score = (nees) => ({means: [nees, 1, 2, 3, 4], curve: sequence(45, () => nees)});
    for (const nees of [10, 50, 500]) addRun(totals, [undefined, ...sequence(6, () => score(nees)), score(12)]);
    const {excluded, rows} = tabulate(totals);
    expect([excluded, rows.displOff.means, rows.displOff.lost]).toEqual([[2, 1], [10, 1, 2, 3, 4, 30], 1]);
    expectClose(rows.displOff.median, 50, 0.002);
    expect(rows.displOffNoP).toEqual({means: [], curve: [], median: undefined, lost: 3});
  });
});

describe("pose estimation", () => {
  const standard = defaults(pose.parameters);

  it.each(SEEDS)("is honest, learns the bias and beats the camera, with seed %d", (seed) => {
    const {filterMae, visionMae, biasError} = runPose({...standard, seed});
    expect(filterMae).toBeLessThan(visionMae / 10);
    expect(biasError).toBeLessThan(0.2);
    expect(Math.abs(mean(runConsistency({...standard, seed}).curve) - 9)).toBeLessThan(1.5);
  });

  it("loses the bias with the printed signs", () =>
    expect(runPose({...standard, printed: true, gate: "none"}).biasError).toBeGreaterThan(20));

  it.each([
    [3.7, true],
    [3.8, false],
  ])("lets a steady %d° a frame through the pose-change gate: %s", (degrees, passes) => {
    const at = (k) => ({q: exp([0, 0, k * degrees * pose.DEGREE]), position: [0, 0, 0]});
    const accepts = poseChangeGate(at(0), true);
    expect(sequence(30, (k) => accepts(at(k + 1))).at(-1)).toBe(passes);
  });

  it("rescues a singular S by truncating, in metres but not in millimetres", () => {
    const [metres, millimetres] = ["m", "mm"].map((unit) => runTruncation({...standard, unit}));
    expect(metres.isInvertible).toBe(false);
    expectClose([metres.attitudeGain, metres.positionGain, millimetres.attitudeGain], [0.5, 0.5, 0]);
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
