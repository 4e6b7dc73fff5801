import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {LOCK_LOST, pointCounts, trackAll} from "../../../components/lessons/acoustic-tracking/experiment.js";
import {parameters} from "../../../components/lessons/acoustic-tracking/world.js";

const standard = defaults(parameters);
const track = (setting, name = "decomposedGf") => trackAll({...standard, ...setting}, name);

it("derives the paper's 89, 13 and 25 points", () =>
  expect(pointCounts(standard, "decomposedGf")).toEqual({whole: 89, predict: 13, correct: 25}));

it.each([1, 2, 3, 4, 5])("tracks to under 3 mm with seed %d", (seed) => {
  const {positionRmse, done} = track({seed});
  expect(done).toBe(1);
  expect(positionRmse).toBeLessThan(0.003);
});

it("loses under 1% by decomposing the state", () =>
  expect(Math.abs(track({}, "decomposedUkf").positionRmse / track({}, "fullUkf").positionRmse - 1)).toBeLessThan(0.01));

it("gives two different filters the same orientation, so that the run cannot rank them", () =>
  expect(track({seed: 2}).meanRotationError / track({seed: 2}, "decomposedUkf").meanRotationError).toBeCloseTo(1, 1));

it("is about four times less precise with the low band, which survives a bad start", () => {
  const ratio = track({band: "low", startError: 0.05, seed: 2}).meanPositionError / track({seed: 2}).meanPositionError;
  expect(Math.abs(ratio - 4)).toBeLessThan(0.6);
});

it("holds lock on a narrow band if there are no echoes", () =>
  expect(track({band: "narrow", reflection: 0, seed: 2}).positionRmse).toBeLessThan(0.001));

it("keeps its orientation through half a turn", () => {
  const {moments, done} = track({halfTurn: true}, "decomposedUkf");
  expect(done).toBe(1);
  expect(Math.max(...moments.map(({rotationError}) => rotationError))).toBeLessThan(0.005);
});

it("tracks to under 1 mm with a constant-velocity model", () =>
  expect(track({motion: "velocity"}).positionRmse).toBeLessThan(0.001));

it.each([{band: "narrow"}, {startError: 0.05}, {reflection: 1}, {printedKernel: true}])(
  "loses lock with %j",
  (setting) => expect(track(setting).moments.at(-1).positionError).toBeGreaterThan(LOCK_LOST),
);
