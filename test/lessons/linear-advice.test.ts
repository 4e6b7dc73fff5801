// The advice of the linear lessons, followed to the letter on problems other than the lessons' own.
import {describe, expect, it} from "vitest";
import {steadyGains} from "../../components/filters/alpha-beta.js";
import {observe, predict} from "../../components/filters/kalman.js";
import {observableDirections} from "../../components/filters/observability.js";
import {filterSeries} from "../../components/filters/series.js";
import {steadyGain} from "../../components/filters/steady-state.js";
import {updateForms} from "../../components/filters/update-forms.js";
import {defaults} from "../../components/kit/parameters/parameters.js";
import {startUnderWay} from "../../components/lessons/state-space/experiment.js";
import * as tuning from "../../components/lessons/tuning/experiment.js";
import {chiSquareBounds} from "../../components/math/distributions.js";
import {sampleMoments, toNormal} from "../../components/math/gaussian.js";
import {apply, diagonal, identity, matrix} from "../../components/math/matrix.js";
import {precisions} from "../../components/math/precision.js";
import {sampler, seededRandom} from "../../components/math/random.js";
import {mean} from "../../components/math/statistics.js";
import {minus, sequence} from "../../components/math/vector.js";
import {level, lingering, reads, together, trend} from "../../components/models/line-motion.js";
import {constantVelocity, positionSensor} from "../../components/models/planar-motion.js";
import {simulateStates} from "../../components/models/simulate.js";
import {expectClose, expectSameBelief} from "../support/numeric.js";

/** Simulates the world of one model, and filters its readings with another. */
function simulateAndFilter(world, model, steps, seed = 1) {
  const random = seededRandom(seed);
  const truths = simulateStates(world.process, sampler(world.start, random)(), steps, random);
  const {H, R} = world.sensor;
  const measurements = truths.map((truth, time) => ({
    time,
    z: sampler({x: apply(H, truth), P: R}, random)(),
    sensor: model.sensor,
  }));
  return {truths, steps: filterSeries(model.start, measurements, () => model.process)};
}

describe("state-space", () => {
  it.each([0.1, 4])("starts from two readings %d s apart with no bias and an honest covariance", (dt) => {
    const [R, q, u] = [0.04, 0.5, 3];
    const random = seededRandom(1);
    const read = ([position]) => position + Math.sqrt(R) * random.normal();
    const errors = sequence(5000, () => {
      const [first, second] = simulateStates(trend(q, dt), [100, 7], 2, random, () => [u]);
      return minus(startUnderWay([read(first), read(second)], R, q, u, dt).x, second);
    });
    const [{x, P}, claimed] = [sampleMoments(errors), startUnderWay([0, 0], R, q, u, dt).P];
    expectClose(claimed, [R, R / dt, R / dt, (2 * R) / dt ** 2 + (q * dt) / 3]);
    expectClose(x[1] / Math.sqrt(claimed.data[3]), 0, 0.04);
    expectClose([P.data[0] / claimed.data[0], P.data[3] / claimed.data[3]], [1, 1], 0.06);
  });

  it("finds q as a squared change of velocity divided by its time", () => {
    const random = seededRandom(2);
    const changes = sequence(4000, () => simulateStates(trend(0.3, 2), [0, 0], 6, random).at(-1)[1]);
    expectClose(mean(changes.map((change) => change ** 2)) / 10 / 0.3, 1, 0.07);
  });

  it("predicts the same in two half steps as in one whole one", () => {
    const belief = {x: [1, 2], P: diagonal([3, 4])};
    const half = trend(0.7, 1.5);
    expectSameBelief(predict(predict(belief, half, [2]), half, [2]), predict(belief, trend(0.7, 3), [2]));
  });
});

describe("noise", () => {
  it("inflates only the lingering part of R", () => {
    const [white, slow, tau, dt] = [1, 0.05, 2, 0.1];
    const height = level(0.0005, dt);
    const world = {
      start: {x: [0, 0], P: diagonal([0.1, slow])},
      process: together(height, lingering(slow, tau, dt)),
      sensor: reads([1, 1], white),
    };
    const realOverClaimed = (R) => {
      const model = {start: {x: [0], P: diagonal([0.1])}, process: height, sensor: reads([1], R)};
      const {truths, steps} = simulateAndFilter(world, model, 40_000);
      return mean(steps.map(({posterior: {x, P}}, k) => (x[0] - truths[k][0]) ** 2 / P.data[0]));
    };
    const factor = (2 * tau) / dt;
    expectClose(realOverClaimed(white + factor * slow), 1, 0.2);
    expect(realOverClaimed(factor * (white + slow))).toBeLessThan(0.7);
    expect(realOverClaimed(white + slow)).toBeGreaterThan(1.3);
  });

  it("learns a constant bias only from a second sensor or a known start", () => {
    const process = together(level(0.01, 1), level(0, 1));
    const alone = reads([1, 1], 0.25);
    const helped = {H: matrix([alone.H.data, [1, 0]]), R: diagonal([0.25, 4])};
    const biasVariance = (sensor, heightVariance) => {
      let belief = {x: [0, 0], P: diagonal([heightVariance, 4])};
      const z = sequence(sensor.H.rows, () => 0);
      for (let k = 0; k < 500; k++) belief = observe(predict(belief, process), z, sensor).posterior;
      return toNormal(belief, 1).variance;
    };
    expect([alone, helped].map(({H}) => observableDirections(process.A, H))).toEqual([1, 2]);
    expectClose(biasVariance(alone, 1e6), 4, 1e-4);
    expect(biasVariance(helped, 1e6)).toBeLessThan(0.01);
    expect(biasVariance(alone, 0)).toBeLessThan(0.06);
  });

  it("can be sure and wrong with a NIS that is not too large", () => {
    const world = {
      start: {x: [0, 0], P: diagonal([1, 9])},
      process: together(level(0.01, 1), lingering(9, 50, 1)),
      sensor: reads([1, 1], 1),
    };
    const model = {start: {x: [0], P: identity(1)}, process: level(0.01, 1), sensor: reads([1], 10)};
    const {truths, steps} = simulateAndFilter(world, model, 3000);
    expect(tuning.checkHealth(steps).meanNis).toBeLessThan(1);
    expect(mean(steps.map(({posterior: {x, P}}, k) => (x[0] - truths[k][0]) ** 2 / P.data[0]))).toBeGreaterThan(5);
  });
});

describe("tuning", () => {
  const plane = (size, ratio = 1) => ({
    start: {x: [0, 0, 0, 0], P: identity(4)},
    process: constantVelocity(0.3 * size * ratio, 0.25),
    sensor: positionSensor(2 * Math.sqrt(size)),
  });
  const health = (model) => tuning.checkHealth(simulateAndFilter(plane(1), model, 2000).steps);

  it.each([0.1, 1, 30])("rescales a two-reading filter whose Q and R are %d times the truth", (size) => {
    const {rescale, whiteness} = health(plane(size));
    expect(whiteness).toBeGreaterThan(0.05);
    expectClose(size * rescale, 1, 0.06);
  });

  it("expects a mean NIS of 2 from such a filter, and sees a wrong ratio", () => {
    const {meanNis, meanBounds} = health(plane(1));
    expect(meanNis).toBeGreaterThan(meanBounds[0]);
    expect(meanNis).toBeLessThan(meanBounds[1]);
    expect(health(plane(1, 0.01)).whiteness).toBeLessThan(1e-6);
  });

  it.each([
    [200, 1],
    [500, 3],
  ])("bounds the mean of %d NIS values of %d numbers by about m ± 2√(2m/N)", (N, m) => {
    const reach = 2 * Math.sqrt((2 * m) / N);
    expectClose(chiSquareBounds(N, m), [m - reach, m + reach], 0.015);
  });

  it("puts a correct filter's NEES outside its bounds at one step in twenty, in clusters", () => {
    const [low, high] = chiSquareBounds(tuning.NEES_RUNS, 2);
    const misses = (Q, seed) => {
      const params = {...defaults(tuning.parameters), trueQ: 0.5, trueR: 30, Q, R: 30, seed};
      const sums = tuning.sumNees({params, first: 0, count: tuning.NEES_RUNS});
      return sums.map((sum) => sum / tuning.NEES_RUNS).filter((value) => value < low || value > high).length;
    };
    const counts = sequence(12, (seed) => misses(0.5, seed));
    expectClose(mean(counts) / 10, 1, 0.35);
    expect(Math.max(...counts) - Math.min(...counts)).toBeGreaterThan(8);
    expect(misses(0.25, 1)).toBeGreaterThan(100);
  });

  it.each([0.05, 0.5, 2])("freezes the gain of a cart with a step of %d s, from Q = q / Δt", (dt) => {
    const [q, R] = [0.4, 4];
    const {alpha, beta} = steadyGains(q / dt, R, dt);
    const [position, velocity] = steadyGain(trend(q, dt), reads([1, 0], R)).data;
    expectClose([alpha / position, beta / dt / velocity], [1, 1], 0.015);
  });
});

it.each(Object.keys(updateForms))("loses no digits to a change of units in the %s form", (form) => {
  const covariance = (unit) => {
    const readings = sequence(5, (t) => ({h: [1, (t + 1) / unit], R: 1, z: 0}));
    const prior = {x: [0, 0], P: diagonal([10, 10 * unit ** 2])};
    const [a, b, , d] = updateForms[form](prior, readings, precisions.double).at(-1).P.data;
    return [a, b / unit, d / unit ** 2];
  };
  expectClose(covariance(1e12), covariance(1), 1e-12);
});
