import {charts} from "../../kit/charts/charts.js";
import {
  arrow,
  dots,
  horizontal,
  label,
  line,
  vertical,
  type Mark,
  type Role,
  type Style,
} from "../../kit/charts/marks.js";
import type {Axis} from "../../kit/charts/panel.js";
import {stems} from "../../kit/charts/series.js";
import {formatShort} from "../../kit/text/format.js";
import {precisions} from "../../math/precision.js";
import {clamp} from "../../math/statistics.js";
import {sequence, type Vector} from "../../math/vector.js";
import {
  deltaAfter,
  formNames,
  LINE_STEPS,
  MOST_HALVINGS,
  TRUE_SLOPE,
  type FormName,
  type LineFit,
  type Params,
  type ScalarCase,
  type sweepTwinSensors,
} from "./experiment.js";

const LOOKS: Record<FormName, [Role, Style]> = {
  short: ["second", {dash: "solid"}],
  joseph: ["estimate", {dash: "dashed", width: 2.5}],
  "square-root": ["first", {dash: "solid", width: 5, opacity: 0.4}],
  information: ["third", {dash: "dotted", width: 2.5}],
};

const formLine = (form: FormName, points: readonly Vector[]): Mark =>
  line(LOOKS[form][0], points, {...LOOKS[form][1], name: formNames[form]});
const digits: Axis = {label: "Correct digits in P", domain: [-0.5, 17]};

export const scalarView = charts<Params, ScalarCase>(({sweeps}, {P0, R}) => {
  const ratio = clamp(P0 / R, [1, 1e24]);
  return [
    {
      title: "Correct digits after one update, against the ratio of the variances",
      x: {label: "P₀ / R", log: true, domain: [1, 1e24]},
      y: digits,
      height: 270,
      marks: [formLine("short", sweeps.short), formLine("joseph", sweeps.joseph), vertical("neutral", ratio)],
      handles: [
        {
          name: "The ratio P₀ / R",
          role: "neutral",
          at: [ratio, 11],
          along: "x",
          move: ([x]) => ({P0: Math.sqrt(x), R: 1 / Math.sqrt(x)}),
        },
      ],
    },
  ];
});

/** The numbers that exist just below 1, in units of their spacing. */
export const gridView = charts<Params, ScalarCase>(({K}, {P0, R, precision}) => {
  const spacing = precisions[precision].epsilon / 2;
  const [exact, stored] = [R / (P0 + R) / spacing, (1 - K) / spacing];
  const left = exact < 9 ? 0 : Math.floor(exact) - 4;
  const existing = sequence(10, (i) => [i, 0.55]);
  return [
    {
      title: "The exact gain among the numbers that the computer can hold",
      x: {
        label: left === 0 ? "Steps below 1" : `Further steps, starting ${formatShort(left, 3)} steps below 1`,
        domain: [-0.7, 9.5],
        integer: true,
      },
      y: {label: "", domain: [0, 1.3], categories: []},
      height: 170,
      marks: [
        stems("neutral", existing, {name: "numbers that exist"}),
        dots("truth", [[exact - left, 1]], {name: "exact K", shape: "diamond", legend: false}),
        arrow("second", [exact - left, 1], [stored - left, 0.58]),
        dots("second", [[stored - left, 0.55]], {name: "computed K", size: 4}),
        label("truth", [exact - left, 1], "exact K", "right"),
      ],
    },
  ];
});

export const lineFitView = charts<Params, LineFit>(({slopes}) => [
  {
    title: "Each form’s estimate of the slope of a line",
    x: {label: "Readings", domain: [1, LINE_STEPS], integer: true},
    y: {label: "Estimated slope", domain: [-1, 2]},
    height: 280,
    marks: [
      horizontal("truth", TRUE_SLOPE, {name: "true slope"}),
      ...(["square-root", "joseph", "information", "short"] as const).map((form) =>
        formLine(
          form,
          slopes[form].map((slope, i) => [i + 1, slope]),
        ),
      ),
    ],
  },
]);

export const twinView = charts<Params, ReturnType<typeof sweepTwinSensors>>((sweeps, {halvings}) => [
  {
    title: "Correct digits with two nearly identical sensors",
    x: {
      label: "δ: the sensors’ difference, and their noise",
      log: true,
      domain: [deltaAfter(MOST_HALVINGS), deltaAfter(1)],
    },
    y: digits,
    height: 290,
    marks: [
      ...(["square-root", "short", "joseph", "information"] as const).map((form) =>
        formLine(
          form,
          sweeps[form].map((count, i) => [deltaAfter(i + 1), count]),
        ),
      ),
      vertical("neutral", deltaAfter(halvings)),
    ],
    handles: [
      {
        name: "δ",
        role: "neutral",
        at: [deltaAfter(halvings), 16],
        along: "x",
        move: ([delta]) => ({halvings: Math.log2(deltaAfter(0) / delta)}),
      },
    ],
  },
]);
