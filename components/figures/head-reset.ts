import type {ResetCase} from "../experiments/head-reset.js";
import type {Params} from "../experiments/head-tracking.js";
import type {Gaussian} from "../math/gaussian.js";
import {entry, scale} from "../math/matrix.js";
import {DEGREE} from "../math/space.js";
import {scaled} from "../math/vector.js";
import {charts} from "./chart/charts.js";
import {cloud} from "./chart/marks.js";
import {domainFor} from "./chart/panel.js";
import {ellipse} from "./gaussians.js";

const inDegrees = ({x, P}: Gaussian): Gaussian => ({x: scaled(x, 1 / DEGREE), P: scale(P, DEGREE ** -2)});

export const resetView = charts<Params, ResetCase>(({errors, beliefs: [kept, reset]}) => [
  {
    title: "The errors left after a correction, measured from the new orientation",
    x: {label: "Error about x (°)", domain: [-8, 8]},
    y: {
      label: "Error about y (°)",
      domain: domainFor(
        [-3, 3],
        [-2.2, 2.2].map((k) => k * Math.sqrt(entry(inDegrees(reset).P, 1, 1))),
      ),
    },
    height: 280,
    equal: true,
    marks: [
      cloud(
        "truth",
        errors.map((error) => scaled(error, 1 / DEGREE)),
        {name: "possible errors"},
      ),
      ...ellipse("second", inDegrees(kept), 2, {name: "P left alone", dash: "dashed"}),
      ...ellipse("estimate", inDegrees(reset), 2, {name: "P reset", fill: 0.1}),
    ],
  },
]);
