import {parseNumber, type Interval} from "../../kit/parameters/parameters.js";
import {clamp} from "../../math/statistics.js";
import type {Vector} from "../../math/vector.js";
import type {Quantity} from "./model.js";
import {settlingRows} from "./rows.js";
import type {Run, Track} from "./run.js";
import {asRead, type Series} from "./series.js";
import type {Setup} from "./setup.js";
import {envelope, isCrowded, keptRows, rowAt, valueAt, type Drawn, type Span} from "./thin.js";

// The part of a run that is on show, thinned to what a screen can draw.

export interface Curve {
  readonly line: readonly Vector[];
  /** Rows of [time, low, high], two deviations each way. */
  readonly band: readonly Vector[];
}

/** Single points; or, where they are crowded, rows of [time, lowest, highest]. */
export interface Scatter {
  readonly points: readonly Vector[];
  readonly ranges: readonly Vector[];
}

export interface MapPlot {
  readonly axes: readonly Quantity[];
  readonly readings: readonly Vector[];
  readonly filtered: readonly Vector[];
  readonly smoothed: readonly Vector[];
  readonly forecast: readonly Vector[];
  readonly truth: readonly Vector[];
}

export interface Plots {
  readonly timeLabel: string;
  readonly whole: Interval;
  readonly window: Interval;
  /** What can be plotted, the outputs first, and which of them is. */
  readonly choices: readonly Quantity[];
  readonly shown: number;
  /** The output whose innovations are plotted. */
  readonly output: number;
  /** Until then the bands are still as wide as the vague start. */
  readonly settledAt: number;
  readonly readings: Scatter;
  readonly rejected: readonly Vector[];
  readonly filtered: Curve;
  readonly smoothed?: Curve;
  readonly forecast: Curve;
  readonly truth: readonly Vector[];
  readonly innovations: Scatter;
  readonly map?: MapPlot;
}

function windowOf([start, end]: Interval, {from, to}: Setup): Interval {
  const [low, high] = [clamp(parseNumber(from) ?? start, [start, end]), clamp(parseNumber(to) ?? end, [start, end])];
  return high - low > 1e-12 * Math.abs(high) ? [low, high] : [start, end];
}

export function plotsOf(
  run: Run,
  series: Series,
  setup: Setup,
  hasMap: boolean,
  truth?: readonly Float64Array[],
): Plots {
  const {times, rows} = run;
  const whole: Interval = [
    times[0],
    times[times.length - 1] > times[0] ? times[times.length - 1] : times[0] + series.step,
  ];
  const window = windowOf(whole, setup);
  // One row beyond each edge, so that lines run off the plot.
  const [first, end] = [
    Math.max(rowAt(times, window[0]) - 1, 0),
    window[1] === whole[1] ? times.length : Math.min(rowAt(times, window[1]) + 1, times.length),
  ];
  const past: Span = [Math.min(first, rows), Math.min(end, rows)];
  const future: Span = times.length > rows && end >= rows ? [Math.max(first, rows - 1), end] : [0, 0];

  const places = [
    ...run.outputPlaces,
    ...run.quantities.map((_, place) => place).filter((place) => !run.outputPlaces.includes(place)),
  ];
  const shown = setup.show < places.length ? setup.show : 0;
  const read = series.outputs.at(shown);
  const inRange = read?.period ? asRead(read) : undefined;
  const lineOf = (drawn: Drawn, span: Span): Vector[] =>
    keptRows(times, span, drawn).map((row) => [times[row], valueAt(drawn, row)]);
  const scatterOf = (drawn: Drawn): Scatter =>
    isCrowded(past)
      ? {points: [], ranges: envelope(times, past, drawn, drawn)}
      : {points: lineOf(drawn, past), ranges: []};
  function curveOf({mean: values, deviation: deviations}: Track, span: Span): Curve {
    const [low, high] = [-2, 2].map((reach) => ({values, inRange, edge: {reach, deviations}}));
    return {line: lineOf({values, inRange}, span), band: envelope(times, span, low, high)};
  }

  function mapOf(): MapPlot {
    const pathOf = (columns: readonly Float64Array[] | undefined, span: Span): Vector[] =>
      (columns
        ? keptRows(times, span, {values: columns[0]}, {values: columns[1]}).map((row) => [
            columns[0][row],
            columns[1][row],
          ])
        : []
      ).filter(([x, y]) => !Number.isNaN(x + y));
    const means = (tracks?: readonly Track[]): Float64Array[] | undefined =>
      tracks && run.outputPlaces.map((place) => tracks[place].mean);
    return {
      axes: series.outputs.slice(0, 2).map(({name, unit}) => ({name, unit})),
      readings: pathOf(
        series.outputs.map(({values}) => values),
        past,
      ),
      filtered: pathOf(means(run.filtered), past),
      smoothed: pathOf(means(run.smoothed), past),
      forecast: pathOf(means(run.filtered), future),
      truth: pathOf(truth, past),
    };
  }

  function refusedOf(values: Float64Array): Drawn {
    const refused = new Float64Array(rows).fill(NaN);
    for (const row of run.score.rejected) refused[row] = values[row];
    return {values: refused, inRange};
  }
  const output = read ? shown : 0;
  const settled = [...settlingRows(series, run.quantities.length)].reduce((last, row) => Math.max(last, row), 0);
  return {
    timeLabel: series.axis.label,
    whole,
    window,
    choices: places.map((place, i) => ({
      name: (series.outputs[i] ?? run.quantities[place]).name,
      unit: run.quantities[place].unit,
    })),
    shown,
    output,
    settledAt: times[Math.min(settled, rows - 1)],
    readings: read ? scatterOf({values: read.values, inRange}) : {points: [], ranges: []},
    rejected: read && run.score.rejected.length > 0 ? lineOf(refusedOf(read.values), past) : [],
    filtered: curveOf(run.filtered[places[shown]], past),
    smoothed: run.smoothed && curveOf(run.smoothed[places[shown]], past),
    forecast: curveOf(run.filtered[places[shown]], future),
    truth: truth?.[shown] ? lineOf({values: truth[shown], inRange}, past) : [],
    innovations: scatterOf({values: run.innovations[output]}),
    map: hasMap ? mapOf() : undefined,
  };
}
