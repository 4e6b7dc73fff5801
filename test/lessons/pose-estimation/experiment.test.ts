// What the pose lesson says, checked on its own run and on others.
import {expect, it} from "vitest";
import {absorbTurn, resetCovariance} from "../../../components/filters/multiplicative.js";
import {correctPose, perAxis, predictPose} from "../../../components/filters/pose.js";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {runTruncation} from "../../../components/lessons/pose-estimation/algebra.js";
import {tabletClaims} from "../../../components/lessons/pose-estimation/claims.js";
import {poseChangeGate, R, runConsistency, runPose} from "../../../components/lessons/pose-estimation/experiment.js";
import * as pose from "../../../components/lessons/pose-estimation/world.js";
import {zeroArray} from "../../../components/math/matrix.js";
import {exp, turnBetween} from "../../../components/math/quaternion.js";
import {mean, rootMeanSquare} from "../../../components/math/statistics.js";
import {norm, sequence} from "../../../components/math/vector.js";
import {expectClose} from "../../support/numeric.js";

const SEEDS = [1, 2, 3];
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

it.each([
  [20, 0.48],
  [60, 0.78],
  [150, 0.8],
])("as in the paper, at %d°/s, has %d of the camera's error", (speed, ratio) => {
  const {filterMae, visionMae} = runPose({...standard, carry: false, speed});
  expectClose(filterMae / visionMae, ratio, 0.006);
});

it.each([{dropout: 8}, {gate: "change", speed: 200}, {blur: 0.5}])(
  "as in the paper, moves on at every image, used or not, with %j",
  (setting) => {
    const [held, carried] = [false, true].map((carry) => runPose({...standard, ...setting, delay: 0, carry}).moments);
    const images = sequence(pose.STEPS / pose.FRAME_EVERY, (i) => i * pose.FRAME_EVERY);
    expect(images.map((k) => held[k + pose.FRAME_EVERY - 1].filtered)).toEqual(images.map((k) => carried[k].filtered));
  },
);

it("reproduces the paper's gain over the camera, with the paper's gate", () => {
  const {verdict, isMain, link} = tabletClaims().find(({claim}) => claim.startsWith("The filter beats the camera"));
  expect([verdict, isMain]).toEqual(["Reproduces", true]);
  expect(link).toContain("gate=change");
});

it.each(SEEDS)("gains about a third over the camera's position, with seed %d", (seed) => {
  const errors = runPose({...standard, seed}).moments.flatMap(({errors}) => errors.slice(3, 6));
  expectClose(rootMeanSquare(errors) / pose.VISION.position, 2 / 3, 0.05);
});

it.each(SEEDS)("would gain under a hundredth from the covariance reset, with seed %d", (seed) => {
  const ticks = pose.simulate({...standard, outliers: 0, seed}, 0);
  const [plain, reset] = [(posterior) => posterior, resetCovariance].map((treat) => {
    let belief = {
      q: ticks[0].frame.q,
      x: zeroArray(9),
      P: perAxis([pose.VISION.attitude ** 2, 1, pose.BIAS_SIGMA ** 2]),
    };
    const errors = ticks.slice(1).map(({gyro, frame, truth}) => {
      belief = predictPose(belief, gyro, pose.DT, pose.NOISE);
      if (frame) belief = absorbTurn(belief.q, treat(correctPose(belief, frame, R).posterior));
      return norm(turnBetween(belief.q, truth.q));
    });
    return mean(errors);
  });
  expect(reset).not.toBe(plain);
  expectClose(reset / plain, 1, 0.01);
});
