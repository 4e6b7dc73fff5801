import {charts} from "../../kit/charts/charts.js";
import {dots, horizontal, label, line, lines, vertical, type Mark} from "../../kit/charts/marks.js";
import {domainFor, logDomainFor} from "../../kit/charts/panel.js";
import {formatFixed} from "../../kit/text/format.js";
import type {Vector} from "../../math/vector.js";
import {FRAME, variantNames, type Params} from "./experiment.js";
import {earlyStrip, statesOf, time} from "./figures.js";
import {variants} from "./filters.js";
import type {Comparison} from "./iteration-and-reset.js";
import {FRAMES_A_POINT, radialCurve, type Table} from "./table.js";

// The head lesson's figures that average many flights.

const overTime = (curve: Vector): Vector[] => curve.map((nees, i) => [(i + 0.5) * FRAMES_A_POINT * FRAME, nees]);
const noteIfEmpty = (curve: Vector): Mark[] =>
  curve.length > 0 ? [] : [label("estimate", [7.5, 100], "It has finished no run")];
const atLeast = (floor: number, curve: Vector): Vector => curve.map((nees) => Math.max(nees, floor));

export const partsView = charts<Params, Table>(({rows}, {variant}) => {
  const tangent = atLeast(0.1, rows[variant].tangentCurve);
  const radial = variant === "multiplicative" ? [] : atLeast(0.1, radialCurve(rows[variant]));
  return [
    {
      title: "The tangent and radial parts of the mean NEES over time",
      x: time,
      y: {label: "Mean NEES (log scale)", domain: logDomainFor([0.1, 1000], [...tangent, ...radial]), log: true},
      height: 280,
      marks: [
        earlyStrip,
        horizontal("truth", 12, {name: radial.length > 0 ? "honest: 12 and 1" : "honest: 12"}),
        line("estimate", overTime(tangent), {name: "tangent part", width: 2.5}),
        ...(radial.length > 0
          ? [horizontal("truth", 1), line("second", overTime(radial), {name: "radial part", width: 2.5})]
          : []),
        ...noteIfEmpty(tangent),
      ],
    },
  ];
});

export const switchesView = charts<Params, Comparison>(({scores}) => {
  const rowOf = (i: number): number => scores.length - 1 - i;
  const bars = scores.map(({nees, error}, i) => [-2, 2].map((k) => [nees + k * error, rowOf(i)]));
  const ends = bars.flat().map(([nees]) => nees);
  return [
    {
      title: "The multiplicative filter’s mean NEES, with each switch",
      x: {label: "Mean NEES", domain: domainFor([11.5, 13.5], ends)},
      y: {label: "", domain: [-0.5, 3.8], categories: ["Both", "3 passes", "P reset", "Neither"]},
      height: 240,
      marks: [
        vertical("truth", 12, {name: "honest: 12"}),
        lines("estimate", bars),
        dots(
          "estimate",
          scores.map(({nees}, i) => [nees, rowOf(i)]),
          {name: "mean NEES", size: 4.5},
        ),
        ...scores.map(({nees}, i) => label("estimate", [nees, rowOf(i)], formatFixed(nees, 2))),
      ],
    },
  ];
});

export const tableView = charts<Params, Table>(({rows}, {variant}) => {
  const {curve} = rows[variant];
  const others = variants.filter((name) => name !== variant).map((name) => overTime(rows[name].curve));
  return [
    {
      title: "The mean NEES of each filter over time",
      x: time,
      y: {label: "Mean NEES (log scale)", domain: logDomainFor([1, 1000], atLeast(1, curve)), log: true},
      height: 270,
      marks: [
        horizontal("truth", statesOf(variant), {name: `honest: ${statesOf(variant)}`}),
        lines("neutral", others, {name: "the other methods", width: 1, opacity: 0.6}),
        line("estimate", overTime(curve), {name: variantNames[variant], width: 2.5}),
        ...noteIfEmpty(curve),
      ],
    },
  ];
});
