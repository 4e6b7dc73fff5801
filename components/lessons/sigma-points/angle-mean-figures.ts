import {charts} from "../../kit/charts/charts.js";
import {arrow, dots, label, line} from "../../kit/charts/marks.js";
import {formatFixed} from "../../kit/text/format.js";
import {linspace, type Vector} from "../../math/vector.js";
import type {AngleMean} from "./angle-mean.js";
import type {Params} from "./experiment.js";

const towards = (angle: number, length = 1): Vector => [length * Math.cos(angle), length * Math.sin(angle)];
const CENTRE = [0, 0];

export const angleMeanView = charts<Params, AngleMean>(({angles, plain, wrapped}, {heading}) => [
  {
    title: "Three sigma points of a heading, and their average",
    x: {label: "West to east", domain: [-1.6, 1.6], categories: []},
    y: {label: "South to north", domain: [-1.45, 1.45], categories: []},
    height: 340,
    equal: true,
    marks: [
      line(
        "neutral",
        linspace(-Math.PI, Math.PI, 97).map((angle) => towards(angle)),
        {dash: "solid", width: 1},
      ),
      line("neutral", [CENTRE, [-Infinity, 0]], {name: "jump from π to −π", dash: "dashed", width: 1}),
      arrow("second", CENTRE, towards(plain.mean, 0.7), {name: "plain average", width: 2.5}),
      arrow("estimate", CENTRE, towards(wrapped.mean, 0.88), {name: "average of the offsets", width: 2.5}),
      dots(
        "estimate",
        angles.map((angle) => towards(angle)),
        {name: "sigma points", size: 4},
      ),
      ...angles.map((angle) => label("estimate", towards(angle, 1.3), formatFixed(angle, 2), "centre")),
    ],
    handles: [
      {
        name: "Heading",
        role: "estimate",
        at: towards(heading),
        along: "both",
        move: ([east, north]) => ({heading: Math.atan2(north, east)}),
      },
    ],
  },
]);
