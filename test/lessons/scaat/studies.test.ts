// What the lesson says, checked on the runs that it shows.
import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import * as scaat from "../../../components/lessons/scaat/experiment.js";
import {runHere} from "../../../components/lessons/scaat/race.js";
import {studyWalk} from "../../../components/lessons/scaat/studies.js";
import {expectClose} from "../../support/numeric.js";

const SEEDS = [1, 2, 3];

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
