// What the prose of the linear lessons says about their figures.
import {describe, expect, it} from "vitest";
import {defaults} from "../../components/kit/parameters/parameters.js";
import * as gaussians from "../../components/lessons/gaussians/experiment.js";
import {
  altimeterBatches,
  averageAltimeterErrors,
  sumAltimeterErrors,
} from "../../components/lessons/noise/coloured-noise.js";
import * as noise from "../../components/lessons/noise/experiment.js";
import * as smoothing from "../../components/lessons/smoothing/experiment.js";
import {formatGaps, parseGaps} from "../../components/lessons/smoothing/gap-years.js";
import * as cart from "../../components/lessons/state-space/experiment.js";
import {runHead, runOutliers, runRanging} from "../../components/lessons/tuning/changing-noise.js";
import * as tuning from "../../components/lessons/tuning/experiment.js";
import {sampleMoments} from "../../components/math/gaussian.js";
import {add, apply, times} from "../../components/math/matrix.js";
import {mean, rootMeanSquare} from "../../components/math/statistics.js";
import {sequence} from "../../components/math/vector.js";
import {dampedTrend} from "../../components/models/line-motion.js";
import {carbonDioxide, globalTemperature} from "../../data/vega.js";
import {expectClose, expectSameBelief} from "../support/numeric.js";

const settingOf =
  ({parameters}) =>
  (changes = {}) => ({...defaults(parameters), ...changes});

describe("gaussians", () => {
  const setting = settingOf(gaussians);

  it("conditions as the closed form says", () => {
    const {posterior} = gaussians.readKitchen(
      setting({sigmaKitchen: 2, sigmaAttic: 3, correlation: 0.6, sigmaReading: 0, reading: 1}),
    );
    expectSameBelief(posterior, {x: [1, 0.9], P: [0, 0, 0, 9 * 0.64]});
  });

  it.each(["skewed", "uniform", "split"])("turns %s errors Gaussian without changing their variance", (source) => {
    const [one, thirty] = [1, 30].map((terms) => gaussians.runSums(setting({source, terms})));
    expectClose([one, thirty].map(rootMeanSquare), [1, 1], 0.06);
    expectClose(mean(thirty.map((total) => Number(Math.abs(total) < 1))), 0.683, 0.025);
  });
});

describe("state-space", () => {
  const setting = settingOf(cart);

  it("beats differencing, fails with a wrong model, and recovers by either cure", () => {
    const {errors, lostAt} = cart.runCart(setting());
    expect(errors.velocity).toBeLessThan(errors.differenced / 3);
    const lost = (changes) => cart.runCart(setting(changes)).lostAt !== undefined;
    expect([{useControl: false}, {slope: 0.25}, {drag: 0.2}].map(lost)).toEqual([true, true, true]);
    expect([lostAt !== undefined, lost({drag: 0.2, modelDrag: 0.2}), lost({drag: 0.2, q: 0.3})]).toEqual([
      false,
      false,
      false,
    ]);
  });

  it("has a Q that matches many small kicks", () => {
    const ends = sequence(40, (seed) => cart.runJostle(setting({q: 1, dt: 2, seed})).ends).flat();
    expectClose(sampleMoments(ends).P, [8 / 3, 2, 2, 2], 0.03);
  });

  it("moves a cart with friction alike in one step or two", () => {
    const [half, whole] = [0.5, 1].map((dt) => dampedTrend(0, 0.3, dt));
    expectClose(times(half.A, half.A), whole.A);
    expectClose(add(times(half.A, half.B), half.B), whole.B);
    expectClose(apply(whole.A, [0, 1])[1], Math.exp(-0.3));
  });

  it("runs a difference equation through its matrix", () => {
    expectClose(
      cart
        .runDifference(setting({a0: 1, a1: 1}))
        .slice(0, 6)
        .map(([y]) => y),
      [1, 2, 3, 5, 8, 13],
    );
  });

  it("invents a velocity only when started from zero", () => {
    const speeds = ["zero", "one", "two"].map((start) =>
      Math.abs(cart.runStart(setting({start, offset: 1000})).beliefs[0].x[1]),
    );
    expect(speeds.map((speed) => speed > 10)).toEqual([true, false, false]);
  });
});

describe("noise", () => {
  const setting = settingOf(noise);

  it("may call noise white only if it is wider than the bandpass", () => {
    expectClose(noise.runBandpass(setting()).ratio, 1, 0.01);
    expect(noise.runBandpass(setting({bandpass: 5, bandwidth: 0.5})).ratio).toBeGreaterThan(2);
  });

  it("makes a white filter overconfident, and an augmented one honest and better", () => {
    const params = setting({runs: 400});
    const [white, augmented] = averageAltimeterErrors(altimeterBatches(params).map(sumAltimeterErrors), params).map(
      ({real, claimed}) => ({real: mean(real.slice(100)), claimed: mean(claimed.slice(100))}),
    );
    expect(white.real).toBeGreaterThan(2.5 * white.claimed);
    expectClose(augmented.real / augmented.claimed, 1, 0.08);
    expect(augmented.real).toBeLessThan(white.real);
  });
});

describe("tuning", () => {
  const setting = settingOf(tuning);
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
});

describe("smoothing", () => {
  const setting = settingOf(smoothing);
  const [temperature, carbon] = [globalTemperature(), carbonDioxide()];

  it("reads both records whole", () => {
    expect(temperature.map(({time}) => time)).toEqual(sequence(144, (i) => smoothing.YEARS[0] + i));
    expect([carbon.length, carbon[0].value, carbon.at(-1).value]).toEqual([741, 315.7, 416.18]);
    // The simple rival counts months by position, so none may be missing where it looks.
    expect(carbon.filter(({time}) => time > 1989 && time < 2020)).toHaveLength(31 * 12);
  });

  it("forecasts without a glance at the held-out years", () => {
    const altered = carbon.map(({time, value}) => ({time, value: time < 2010 ? value : 0}));
    expect(smoothing.runForecast(altered, setting()).forecast).toEqual(
      smoothing.runForecast(carbon, setting()).forecast,
    );
  });

  it("forecasts better with a season than without", () => {
    expect(smoothing.runForecast(carbon, setting()).rmse).toBeLessThan(
      smoothing.runForecast(carbon, setting({harmonics: 0})).rmse / 2,
    );
  });

  it("treats a forecast as a gap that has not ended", () => {
    const gap = smoothing.runGaps(temperature, setting({gaps: "1996-2023"})).smoothed[2010 - 1880];
    const forecast = smoothing.runAsOf(temperature, setting({year: 1995})).filtered.at(-1);
    expectClose([gap.mean, gap.variance], [forecast.mean, forecast.variance]);
  });

  it("reads and writes gaps, and names what it leaves out", () => {
    const {years, problem} = parseGaps("1950, 1914 – 1918,1919,1700,1960-1955,soon", smoothing.YEARS);
    expect(formatGaps(years)).toBe("1914-1919,1950");
    expect(problem).toContain("“1700”, “1960-1955”, “soon”");
  });
});
