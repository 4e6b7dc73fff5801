// What the SCAAT lesson says of the filter's honesty, and of how its results depend on the pace.
import {expect, it} from "vitest";
import {BEACON_SIZE} from "../../../components/filters/scaat.js";
import {learnedBeacons, runHere, scoresOf, sightedNees} from "../../../components/lessons/scaat/race.js";
import {
  beaconFilters,
  beaconNees,
  PLANNED,
  poseNees,
  startTracker,
  trueBeacons,
} from "../../../components/lessons/scaat/walk.js";
import {exp, turned} from "../../../components/math/quaternion.js";
import {mean} from "../../../components/math/statistics.js";
import {plus, sequence} from "../../../components/math/vector.js";

const walk = (setting) =>
  runHere({seed: 1, walk: 0, seconds: 30, pace: 1, methods: ["calibrated"], stretch: 10_000, recorded: 0, ...setting});

it("measures the NEES in standard deviations, squared", () => {
  const pose = {position: [1, 2, 3], q: exp([0.3, -1, 2])};
  const truth = {position: [1.01, 2, 3], q: turned(pose.q, [0, 0.02, 0])};
  expect(poseNees(startTracker(pose, 0.01 ** 2), truth)).toBeCloseTo(1 + 4, 8);
  expect(beaconNees(beaconFilters(0.001), 7, plus(PLANNED[7], [0.001, 0, -0.003]))).toBeCloseTo(1 + 9, 8);
});

it.each([1, 2, 5])("is not overconfident after half a minute's stroll, with seed %d", async (seed) => {
  const end = await walk({seed});
  expect(Math.abs(scoresOf(end)[0].nees - 4.4)).toBeLessThan(0.4);
  expect(Math.abs(sightedNees(end, seed) - 2.8)).toBeLessThan(0.3);
});

it("grows overconfident of the beacons on a long walk, mostly by an error that they share", async () => {
  const seed = 3;
  const end = await walk({seed, seconds: 180});
  const [filters, truths] = [learnedBeacons(end), trueBeacons(seed)];
  const seen = sequence(truths.length, (i) => i).filter((i) => end.sighted[i]);
  const shared = sequence(3, (j) => mean(seen.map((i) => filters[i * BEACON_SIZE + j] - truths[i][j])));
  expect(scoresOf(end)[0].nees).toBeLessThan(6);
  const excess = sightedNees(end, seed) - 3;
  const unshared = mean(seen.map((i) => beaconNees(filters, i, plus(truths[i], shared)))) - 3;
  expect(excess).toBeGreaterThan(6);
  expect(unshared).toBeLessThan(excess / 4);
});

it("is far more overconfident of the beacons at a standstill, and of the pose too at the fastest pace", async () => {
  expect(sightedNees(await walk({pace: 0}), 1)).toBeGreaterThan(9);
  expect(scoresOf(await walk({pace: 4}))[0].nees).toBeGreaterThan(9);
});

it("only ties with Collinearity at a standstill, where the largest batch is best, unless it calibrates", async () => {
  const end = await walk({seed: 2, pace: 0, seconds: 10, methods: [5, 10, 15, "plain", "calibrated"]});
  const [five, ten, fifteen, plain, calibrated] = scoresOf(end).map(({reported}) => reported);
  expect(Math.abs(plain / ten - 1)).toBeLessThan(0.1);
  expect(fifteen).toBeLessThan(Math.min(five, ten));
  expect(calibrated).toBeLessThan(0.5 * fifteen);
});
