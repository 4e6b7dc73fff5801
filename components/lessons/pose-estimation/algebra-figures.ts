import {charts} from "../../kit/charts/charts.js";
import {areas, arrow, horizontal, rectangle, type Mark} from "../../kit/charts/marks.js";
import {dart, seenFrom, stage, worldAxes} from "../../kit/scenes/wireframe.js";
import {identity} from "../../math/matrix.js";
import type {runExponential, runOrder, Truncation} from "./algebra.js";
import type {Params} from "./world.js";

const look = seenFrom(30);
const backdrop = [
  ...worldAxes(look, 1.25),
  ...dart("neutral", identity(3), look, {name: "before", width: 1, dash: "dashed"}),
];

export const exponentialView = charts<Params, ReturnType<typeof runExponential>>(
  ({r, exact, linear}) => [
    stage("A body turned by a rotation vector", [
      ...backdrop,
      arrow("first", [0, 0], look(r)),
      ...dart("second", linear, look, {name: "I + φ×", width: 1.5}),
      ...dart("estimate", exact, look, {name: "exp(φ×)", width: 2, isSolid: true}),
    ]),
    {
      title: "Two parts of the rotation vector",
      x: {label: "Turn about y (rad)", domain: [-1.6, 1.6]},
      y: {label: "Turn about z (rad)", domain: [-1.6, 1.6]},
      height: 290,
      share: 0.75,
      equal: true,
      marks: [arrow("first", [0, 0], r.slice(1), {name: "φ"})],
      handles: [
        {
          name: "The rotation vector",
          role: "first",
          at: r.slice(1),
          along: "both",
          move: ([turnY, turnZ]) => ({turnY, turnZ}),
        },
      ],
    },
  ],
  "side-by-side",
);

export const orderView = charts<Params, ReturnType<typeof runOrder>>(
  ({orders}) =>
    ["x, then z", "z, then x"].map((name, i) =>
      stage(`A body turned about ${name}`, [
        ...backdrop,
        ...dart(i === 0 ? "first" : "second", orders[i], look, {name, isSolid: true}),
      ]),
    ),
  "side-by-side",
);

const FLOOR = 1e-13;

export const truncationView = charts<Params, Truncation>(({values}, {cutoff}) => {
  const bars = (isKept: boolean): Mark =>
    areas(
      isKept ? "estimate" : "second",
      values.flatMap((value, i) =>
        value > cutoff === isKept ? [rectangle([i + 0.65, i + 1.35], [FLOOR, Math.max(value, 2 * FLOOR)])] : [],
      ),
      {name: isKept ? "inverted" : "ignored", opacity: 0.55},
    );
  return [
    {
      title: "The singular values of S",
      x: {label: "Direction", domain: [0.4, 10], integer: true},
      y: {label: "Variance, over the largest (log scale)", domain: [FLOOR, 3], log: true},
      height: 270,
      marks: [bars(true), bars(false), horizontal("neutral", cutoff, {name: "cut-off", dash: "dashed"})],
      handles: [{name: "The cut-off", role: "second", at: [9.7, cutoff], along: "y", move: ([, y]) => ({cutoff: y})}],
    },
  ];
});
