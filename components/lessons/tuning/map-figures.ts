import {contours} from "d3";
import {areas, dots, lines, type Mark, type Role} from "../../kit/charts/marks.js";
import type {Panel} from "../../kit/charts/panel.js";
import type {Interval} from "../../kit/parameters/parameters.js";
import {remember} from "../../kit/runs/remember.js";
import type {Vector} from "../../math/vector.js";
import {GRID, Q_RANGE, R_RANGE, type MapCell, type Maps, type Params} from "./experiment.js";

/** d3 puts the sample of cell i at i + ½. */
function fromGrid(position: number, [low, high]: Interval): number {
  return low * (high / low) ** ((position - 0.5) / (GRID - 1));
}

/** Nested regions, darker where `loss` is smaller. Each level is how far from the best a region reaches. */
function shading(role: Role, cells: Maps["cells"], loss: (cell: MapCell) => number, levels: Vector): Mark[] {
  const losses = cells.flat().map(loss);
  const best = Math.min(...losses);
  // Losses grow by orders of magnitude, so their logarithm interpolates far better between cells.
  const height = (excess: number): number => -Math.log(levels[0] + excess);
  const grid = losses.map((value) => height(value - best));
  return levels.flatMap((level) => {
    const rings = contours().size([GRID, GRID]).contour(grid, height(level)).coordinates.flat();
    const outlines = rings.map((ring) => ring.map(([i, j]) => [fromGrid(i, Q_RANGE), fromGrid(j, R_RANGE)]));
    return [
      areas(role, outlines, {opacity: 0.12}),
      lines(role, outlines, {width: 0.75, opacity: 0.6, name: `contour ${level}`, legend: false}),
    ];
  });
}

const MAPS = {
  error: {
    heading: "Error",
    marks: remember(({cells}: Maps) => shading("second", cells, ({rmse}) => Math.log2(rmse), [0.07, 0.26, 0.585, 1])),
  },
  likelihood: {
    heading: "Likelihood",
    marks: remember(({cells}: Maps) => shading("first", cells, ({logLikelihood}) => -logLikelihood, [3, 15, 60, 200])),
  },
};

/** A pad on which the reader drags Q and R together. */
export function padPanel(kind: keyof typeof MAPS, maps: Maps, params: Params, extra: Mark[] = []): Panel<Params> {
  const {heading, marks} = MAPS[kind];
  return {
    title: `${heading} for every Q and R`,
    x: {label: "Q (m²/s⁴)", log: true, domain: Q_RANGE},
    y: {label: `${heading} map. R (m²)`, log: true, domain: R_RANGE},
    height: 290,
    marks: [
      ...marks(maps),
      dots("truth", [[params.trueQ, params.trueR]], {name: "true Q and R", shape: "plus", size: 6, width: 2}),
      ...extra,
    ],
    handles: [{name: "Q and R", role: "estimate", at: [params.Q, params.R], along: "both", move: ([Q, R]) => ({Q, R})}],
  };
}
