import {charts} from "../../kit/charts/charts.js";
import {ellipse} from "../../kit/charts/gaussians.js";
import {cloud} from "../../kit/charts/marks.js";
import {domainFor} from "../../kit/charts/panel.js";
import type {Gaussian} from "../../math/gaussian.js";
import {entry, scale} from "../../math/matrix.js";
import {DEGREE} from "../../math/space.js";
import {scaled} from "../../math/vector.js";
import type {ResetCase} from "./covariance-reset.js";
import type {Params} from "./experiment.js";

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
