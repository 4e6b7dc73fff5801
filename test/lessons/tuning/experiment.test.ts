// What the lesson says, checked on the runs that it shows.
import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {runHead, runOutliers, runRanging} from "../../../components/lessons/tuning/changing-noise.js";
import * as tuning from "../../../components/lessons/tuning/experiment.js";
import {mean} from "../../../components/math/statistics.js";
import {sequence} from "../../../components/math/vector.js";
import {expectClose} from "../../support/numeric.js";

const setting = (changes = {}) => ({...defaults(tuning.parameters), ...changes});
const health = (changes) => tuning.checkHealth(tuning.runTrack(setting(changes)).steps);

it("raises a false alarm in about one run in twenty", () => {
  const results = sequence(400, (seed) => health({Q: 0.1, seed}));
  expectClose(mean(results.map(({whiteness}) => Number(whiteness < 0.05))), 0.05, 0.03);
  expectClose(
    mean(results.map(({meanNis, meanBounds: [low, high]}) => Number(meanNis < low || meanNis > high))),
    0.05,
    0.03,
  );
});

it("gives each fault its own signature", () => {
  expect(health({Q: 0.001}).correlations[1]).toBeGreaterThan(0.5);
  expect(health({Q: 30}).correlations[1]).toBeLessThan(-0.3);
  expect(health({Q: 0.01, R: 0.9}).whiteness).toBeGreaterThan(0.05);
  expect(health({Q: 0.01, R: 0.9}).meanNis).toBeGreaterThan(8);
});

it("fits a likelihood that no cell of the map beats", () => {
  const {logLikelihood, converged} = tuning.fitNoise(setting());
  const best = Math.max(
    ...tuning
      .mapRows(setting())
      .flatMap(tuning.mapRow)
      .map((cell) => cell.logLikelihood),
  );
  expect(converged).toBe(true);
  expect(logLikelihood - best).toBeGreaterThanOrEqual(0);
  expect(logLikelihood - best).toBeLessThan(1);
});

it("has bench intervals that hold the true R 95 times in 100", () => {
  const intervals = sequence(1000, (seed) => tuning.runBench(setting({bench: 6, seed})).at(-1).interval);
  expectClose(mean(intervals.map(([low, high]) => Number(low < 9 && 9 < high))), 0.95, 0.02);
});

it.each([1, 2, 3])("gains from a varying R, an adaptive Q and a gate (seed %d)", (seed) => {
  const [near, far, varying] = ["near", "far", "varying"].map(
    (rangeNoise) => runRanging(setting({rangeNoise, seed})).rmse,
  );
  expect(varying).toBeLessThan(Math.min(near, far));
  const [low, high, adaptive] = ["low", "high", "adaptive"].map((agility) => runHead(setting({agility, seed})));
  expect(adaptive.worst).toBeLessThan(low.worst);
  expect(adaptive.jitter).toBeLessThan(high.jitter);
  expect(runOutliers(setting({gated: true, seed})).rmse).toBeLessThan(runOutliers(setting({seed})).rmse);
});
