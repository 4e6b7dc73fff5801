// What the lesson says, checked on the runs that it shows.
import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import * as smoothing from "../../../components/lessons/smoothing/experiment.js";
import {formatGaps, parseGaps} from "../../../components/lessons/smoothing/gap-years.js";
import {sequence} from "../../../components/math/vector.js";
import {carbonDioxide, globalTemperature} from "../../../data/vega.js";
import {expectClose} from "../../support/numeric.js";

const setting = (changes = {}) => ({...defaults(smoothing.parameters), ...changes});
const [temperature, carbon] = [globalTemperature(), carbonDioxide()];

it("reads both records whole", () => {
  expect(temperature.map(({time}) => time)).toEqual(sequence(144, (i) => smoothing.YEARS[0] + i));
  expect([carbon.length, carbon[0].value, carbon.at(-1).value]).toEqual([741, 315.7, 416.18]);
  // The simple rival counts months by position, so none may be missing where it looks.
  expect(carbon.filter(({time}) => time > 1989 && time < 2020)).toHaveLength(31 * 12);
});

it("forecasts without a glance at the held-out years", () => {
  const altered = carbon.map(({time, value}) => ({time, value: time < 2010 ? value : 0}));
  expect(smoothing.runForecast(altered, setting()).forecast).toEqual(smoothing.runForecast(carbon, setting()).forecast);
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
