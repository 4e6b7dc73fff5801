import {charts} from "../../kit/charts/charts.js";
import {
  areas,
  arrow,
  dots,
  horizontal,
  label,
  line,
  rectangle,
  vertical,
  type Mark,
  type Style,
} from "../../kit/charts/marks.js";
import {domainFor, type Axis, type Panel} from "../../kit/charts/panel.js";
import {against, withBand} from "../../kit/charts/series.js";
import {clamp} from "../../math/statistics.js";
import type {Vector} from "../../math/vector.js";
import {
  BACKWARD_YEARS,
  HELD_OUT_YEARS,
  HORIZON,
  MOST_LAG,
  YEARS,
  type Estimates,
  type Forecast,
  type Observation,
  type Params,
  type runBackward,
  type runGaps,
  type runLagged,
  type Uneven,
} from "./experiment.js";
import {formatGaps} from "./gap-years.js";

/** What a figure computed, with the real record that it came from. */
export type WithRecord<Data> = Data & {readonly record: readonly Observation[]};

const anomaly: Axis = {label: "Temperature anomaly (°C)", domain: [-0.7, 1.5]};
const years = (from: number, to: number): Axis => ({label: "Year", domain: [from, to], integer: true});
const wholeRecord = years(YEARS[0] - 2, YEARS[1] + 2);
const means = (times: Vector, beliefs: Estimates["filtered"]): Vector[] =>
  against(
    times,
    beliefs.map(({mean}) => mean),
  );

function readings(rows: readonly Observation[], style?: Style): Mark {
  return dots(
    "measurement",
    rows.map(({time, value}) => [time, value]),
    {name: "measured", size: 2.25, width: 1.25, ...style},
  );
}

export const asOfView = charts<Params, WithRecord<Estimates>>(({record, times, filtered, smoothed}, {year}) => {
  const known = times.length - HORIZON;
  return [
    {
      title: "The global temperature, filtered, smoothed and forecast",
      x: years(YEARS[0] - 2, YEARS[1] + HORIZON),
      y: {...anomaly, domain: [-0.7, 1.9]},
      height: 320,
      marks: [
        readings(record.slice(0, known)),
        readings(record.slice(known), {name: undefined, opacity: 0.25}),
        line("estimate", means(times, filtered).slice(0, known), {name: "filter", width: 1.5}),
        ...withBand("first", "smoother", times.slice(0, known), smoothed.slice(0, known), {width: 3}),
        ...withBand("prediction", "forecast", times.slice(known - 1), filtered.slice(known - 1)),
        vertical("neutral", year),
      ],
      handles: [{name: "Last year known", role: "neutral", at: [year, -0.55], along: "x", move: ([x]) => ({year: x})}],
    },
  ];
});

export const backwardView = charts<Params, WithRecord<ReturnType<typeof runBackward>>>(
  ({record, times, filtered, smoothed}, {back}) => {
    const k = BACKWARD_YEARS - 1 - back;
    return [
      {
        title: "The smoother’s backward pass",
        x: years(times[0] - 0.5, YEARS[1] + 0.5),
        y: {...anomaly, domain: [0.55, 1.2]},
        height: 270,
        marks: [
          readings(record.slice(-BACKWARD_YEARS), {size: 4, width: 1.75}),
          line("estimate", means(times, filtered), {name: "filter", width: 1.5}),
          dots("estimate", means(times, filtered), {name: "filter"}),
          line("first", means(times, smoothed).slice(k), {name: "smoother", width: 3}),
          dots("first", means(times, smoothed).slice(k), {name: "smoother", shape: "diamond"}),
          arrow("truth", [times[k], filtered[k].mean], [times[k], smoothed[k].mean]),
        ],
      },
    ];
  },
);

export const lagView = charts<Params, WithRecord<ReturnType<typeof runLagged>>>(
  ({record, times, lagged, smoothed, sigmaByLag}, {lag}) => [
    {
      title: "The fixed-lag smoother",
      x: years(1920, 1990),
      y: {...anomaly, domain: [-0.4, 0.5]},
      height: 270,
      share: 1.6,
      marks: [
        readings(record, {legend: false}),
        line("first", means(times, smoothed), {name: "all the data", width: 3, opacity: 0.6}),
        line("estimate", means(times, lagged), {name: "fixed lag"}),
      ],
    },
    {
      title: "What waiting buys",
      x: {label: "Years waited", domain: [0, MOST_LAG], integer: true},
      y: {label: "Standard deviation (°C)", domain: domainFor([0, 0.06], sigmaByLag)},
      height: 270,
      marks: [
        line(
          "estimate",
          sigmaByLag.map((sigma, i) => [i, sigma]),
          {name: "standard deviation", legend: false},
        ),
      ],
      handles: [
        {name: "Years to wait", role: "estimate", at: [lag, sigmaByLag[lag]], along: "x", move: ([x]) => ({lag: x})},
      ],
    },
  ],
  "side-by-side",
);

export const gapView = charts<Params, WithRecord<ReturnType<typeof runGaps>>>(
  ({record, times, filtered, smoothed, years: missing}) => {
    const yearAt = ([x]: Vector): number => Math.round(clamp(x, YEARS));
    const paint: Panel<Params>["paint"] = (start) => (end) => {
      const [painted, erasing] = [new Set(missing), missing.has(yearAt(start))];
      for (let year = Math.min(yearAt(start), yearAt(end)); year <= Math.max(yearAt(start), yearAt(end)); year++) {
        if (erasing) painted.delete(year);
        else painted.add(year);
      }
      return {gaps: formatGaps(painted)};
    };
    return [
      {
        title: "The temperature record with gaps",
        x: wholeRecord,
        y: anomaly,
        height: 310,
        marks: [
          areas(
            "neutral",
            [...missing].map((year) => rectangle([year - 0.5, year + 0.5], [-Infinity, Infinity])),
            {opacity: 0.1},
          ),
          readings(record.filter(({time}) => !missing.has(time))),
          readings(
            record.filter(({time}) => missing.has(time)),
            {name: "hidden", opacity: 0.45},
          ),
          ...withBand("estimate", "filter", times, filtered, {width: 1.5}),
          ...withBand("first", "smoother", times, smoothed, {width: 3}),
        ],
        paint,
      },
    ];
  },
);

export const unevenView = charts<Params, Uneven>(({kept, rates}) => [
  {
    title: "The years that were kept",
    x: {...wholeRecord, label: ""},
    y: anomaly,
    height: 150,
    marks: [readings(kept, {legend: false})],
  },
  {
    title: "The rate of warming",
    x: wholeRecord,
    y: {
      label: "Smoothed rate of warming (°C a decade)",
      domain: domainFor(
        [-0.2, 0.6],
        Object.values(rates)
          .flat()
          .map(([, rate]) => rate),
      ),
    },
    height: 230,
    marks: [
      horizontal("neutral", 0, {width: 1}),
      line("neutral", rates.all, {name: "every year", width: 4, opacity: 0.35}),
      line("first", rates.timed, {name: "true time steps"}),
      line("second", rates.untimed, {name: "steps taken as 1 year", dash: "dashed"}),
    ],
  },
]);

export const forecastView = charts<Params, WithRecord<Forecast>>(({record, heldOut, forecast}, {cutoff}) => {
  const times = heldOut.map(({time}) => time);
  const before = record.filter(({time}) => time >= cutoff - 6 && time < cutoff);
  const floor = 5 * Math.floor(before[0].value / 5) - 5;
  return [
    {
      title: "A forecast of carbon dioxide against what happened",
      x: years(cutoff - 6, cutoff + HELD_OUT_YEARS),
      y: {label: "CO₂ at Mauna Loa (ppm)", domain: [floor, floor + 50]},
      height: 320,
      marks: [
        ...withBand("prediction", "forecast ± 2σ", times, forecast, {width: 1.5}),
        readings([...before, ...heldOut], {size: 1.75, width: 1}),
        vertical("neutral", cutoff),
        label("neutral", [cutoff, Infinity], "known", "left"),
        label("neutral", [cutoff, Infinity], "held out", "right"),
      ],
    },
  ];
});
