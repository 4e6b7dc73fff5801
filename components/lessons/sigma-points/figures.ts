import {charts} from "../../kit/charts/charts.js";
import {bell, ellipse, ellipseHandles, peak, spanOf} from "../../kit/charts/gaussians.js";
import {
  area,
  cloud,
  dots,
  horizontal,
  label,
  line,
  lines,
  rectangle,
  vertical,
  type Mark,
  type ShapeMark,
  type Side,
} from "../../kit/charts/marks.js";
import {domainFor, type Handle, type Panel} from "../../kit/charts/panel.js";
import {withFormulas} from "../../kit/charts/typeset.js";
import type {Interval} from "../../kit/parameters/parameters.js";
import {formatShort} from "../../kit/text/format.js";
import {ellipseOutline, marginal, toNormal, type Gaussian} from "../../math/gaussian.js";
import {linspace, type Vector} from "../../math/vector.js";
import {takesAngles, WALL_AT, WALL_KICK, type Bench, type Parabola, type Params, type sweepWall} from "./experiment.js";
import type {Comparison} from "./moment-comparison.js";

/** Every ellipse in this lesson is drawn at two standard deviations. */
const K = 2;

const flat = (gaussian: Gaussian): Gaussian => marginal(gaussian, [0, 1]);

/** Samples come in mirrored pairs. Drawing both of a pair would make the cloud look suspiciously symmetric. */
export function thinned(points: readonly Vector[]): Vector[] {
  return points.filter((_, i) => i % 2 === 0);
}

function polarHandles(input: Gaussian): Handle<Params>[] {
  return ellipseHandles<Params>("Reading", "measurement", input, K, {
    mean: ([range, bearing]) => ({range, bearing}),
    shape: ({sigmas: [sigmaRange, sigmaBearing], correlation}) => ({sigmaRange, sigmaBearing, correlation}),
  });
}

function planeHandles(input: Gaussian): Handle<Params>[] {
  return ellipseHandles<Params>("Input", "measurement", input, K, {
    mean: ([meanA, meanB]) => ({meanA, meanB}),
    shape: ({sigmas: [sigmaA, sigmaB], correlation}) => ({sigmaA, sigmaB, correlation}),
  });
}

/** Solid points have positive weight in the mean, and crosses negative. */
function sigmaPoints(points: readonly Vector[], weights: Vector): ShapeMark[] {
  return [
    dots(
      "estimate",
      points.filter((_, i) => weights[i] >= 0),
      {size: 4, name: "sigma points", legend: false},
    ),
    dots(
      "estimate",
      points.filter((_, i) => weights[i] < 0),
      {size: 7, shape: "cross", width: 2.5, name: "sigma points", legend: false},
    ),
  ];
}

type Detail = "no points" | "points" | "weights";

function inputPanel({input, samples, unscented}: Comparison, angles: boolean, detail: Detail): Panel<Params> {
  const belief = flat(input);
  const [across, up] = [0, 1].map((i) => spanOf(toNormal(belief, i), K));
  const {points = [], unit} = (detail !== "no points" && unscented.value) || {};
  const weights = unit?.meanWeights ?? [];
  const sideOf = ([, y]: Vector): Side => (y < belief.x[1] ? "below" : y > belief.x[1] ? "left" : "above");
  const weightLabel = (point: Vector, i: number): Mark =>
    label("estimate", point, formatShort(weights[i], 3), sideOf(point));
  return {
    title: "The Gaussian that goes in",
    x: angles
      ? {label: "Range r (km)", domain: domainFor([0.8, 1.2], across)}
      : {label: "a", domain: domainFor([-1, 2], across)},
    y: angles
      ? {label: "In: bearing θ (rad)", domain: domainFor([0.4, 2.8], up)}
      : {label: "In: b", domain: domainFor([-1, 1], up)},
    height: 300,
    marks: [
      cloud("neutral", thinned(samples).slice(0, 300), {opacity: 0.4}),
      ...ellipse("measurement", belief, K, {name: "input", legend: false, fill: 0.08}),
      ...sigmaPoints(points, weights),
      // The points beside the centre share one weight, so the two that lie furthest apart speak for all.
      ...(detail === "weights" ? points.map(weightLabel).filter((_, i) => i % 2 === 1 - (points.length % 2)) : []),
    ],
    // Where the weights are on show, the centre is left clear for its sigma point.
    handles: (angles ? polarHandles : planeHandles)(belief).slice(0, detail === "weights" ? 2 : 3),
  };
}

function resultMarks({images, monteCarlo, linear, unscented, indefinite}: Comparison, detail: Detail): Mark[] {
  const marks: Mark[] = [
    cloud("neutral", thinned(images), {name: "samples", legend: false, opacity: 0.55}),
    ...(monteCarlo
      ? ellipse("truth", flat(monteCarlo), K, {name: "Monte Carlo", shape: "plus", size: 6, width: 2})
      : []),
    ...(linear.value
      ? ellipse("second", flat(linear.value), K, {name: "linearised", dash: "dashed", shape: "square"})
      : []),
  ];
  const result = unscented.value;
  if (detail === "no points" || !result) return marks;
  const style = {name: "unscented", shape: "diamond", size: 3} as const;
  return [
    ...marks,
    ...(indefinite ? [dots("estimate", [result.x], style)] : ellipse("estimate", flat(result), K, style)),
    ...sigmaPoints(result.images, result.unit.meanWeights),
  ];
}

/** Follows the cloud, at a scale that changes only when the cloud outgrows it. */
function windowOn({monteCarlo}: Comparison, axis: number, usualHalf: number): Interval {
  const {mean, variance} = monteCarlo ? toNormal(monteCarlo, axis) : {mean: 0, variance: 0};
  const half = domainFor([0, usualHalf], [2.3 * Math.sqrt(variance)])[1];
  return [mean - half, mean + half];
}

function outputPanel(comparison: Comparison, angles: boolean, detail: Detail): Panel<Params> {
  const [unit, half] = angles ? [" (km)", 0.5] : ["", 1];
  return {
    title: "What comes out",
    x: {label: `x${unit}`, domain: windowOn(comparison, 0, half)},
    y: {label: `Out: y${unit}`, domain: windowOn(comparison, 1, half)},
    height: 300,
    share: 1.8,
    equal: true,
    marks: resultMarks(comparison, detail),
  };
}

const inAndOut = (comparison: Comparison, angles: boolean, detail: Detail): Panel<Params>[] => [
  inputPanel(comparison, angles, detail),
  outputPanel(comparison, angles, detail),
];

export const bananaView = charts<Params, Comparison>(
  (comparison) => inAndOut(comparison, true, "no points"),
  "side-by-side",
);
export const pointSetView = charts<Params, Comparison>(
  (comparison) => inAndOut(comparison, true, "weights"),
  "side-by-side",
);
export const benchView = withFormulas(
  charts<Params, Bench>((comparison, params) => inAndOut(comparison, takesAngles(params), "points"), "side-by-side"),
  ({tex = []}) => tex,
);

export const parabolaView = charts<Params, Parabola>(({input, exact, linear, unscented}) => {
  const domain = domainFor([-2, 2.5], unscented.points.flat());
  const lifted = unscented.points.map(([a], i) => [a, unscented.images[i][0]]);
  // The input's density lies in a strip below the curve, scaled to fill it.
  const inStrip = ([a, height]: Vector): Vector => [a, -1 + (0.8 * height) / peak(input)[1]];
  const flank = inStrip([spanOf(input, 1)[1], peak(input)[1] * Math.exp(-0.5)]);
  return [
    {
      title: "A Gaussian pushed through y = a²",
      x: {label: "Input a", domain},
      y: {
        label: "Output y = a²",
        domain: domainFor(
          [-1, 3],
          lifted.map(([, y]) => y + 0.2),
        ),
      },
      height: 330,
      marks: [
        area("measurement", bell(input).map(inStrip)),
        line("measurement", bell(input).map(inStrip), {name: "input density (not to scale)"}),
        line(
          "neutral",
          linspace(...domain, 91).map((a) => [a, a * a]),
          {name: "y = a²", legend: false},
        ),
        line(
          "second",
          domain.map((a) => [a, linear.mean + 2 * input.mean * (a - input.mean)]),
          {name: "tangent", dash: "dashed"},
        ),
        horizontal("truth", exact.mean, {name: "true mean of y", width: 2}),
        lines(
          "estimate",
          lifted.map(([a, y]) => [
            [a, -1],
            [a, y],
          ]),
          {width: 1, opacity: 0.6},
        ),
        line("estimate", lifted.slice(1), {width: 1, opacity: 0.6}),
        ...sigmaPoints(lifted, unscented.unit.meanWeights),
        ...lifted.map((point, i) =>
          label("estimate", point, formatShort(unscented.unit.meanWeights[i], 2), i === 0 ? "right" : "above"),
        ),
        dots("estimate", [[input.mean, unscented.x[0]]], {shape: "diamond", size: 4, name: "weighted mean"}),
      ],
      handles: [
        {
          name: "Input: position",
          role: "measurement",
          at: inStrip(peak(input)),
          along: "x",
          move: ([meanA]) => ({meanA}),
        },
        {
          name: "Input: width",
          role: "measurement",
          at: flank,
          along: "x",
          hollow: true,
          move: ([a]) => ({sigmaA: a - input.mean}),
        },
      ],
    },
  ];
});

export const wallView = charts<Params, {comparison: Comparison; sweep: ReturnType<typeof sweepWall>}>(
  ({comparison, sweep}, {meanA, meanB}) => {
    const y = domainFor([-1.2, 2.4], [meanB - 0.5, meanB + WALL_KICK + 0.5]);
    return [
      {
        title: "Pucks that may or may not reach a wall",
        x: {label: "x", domain: domainFor([-0.75, 2], [meanA])},
        y: {label: "y", domain: y},
        height: 310,
        share: 1.25,
        marks: [
          area("neutral", rectangle([WALL_AT, Infinity], [-Infinity, Infinity]), {opacity: 0.12}),
          vertical("neutral", WALL_AT, {width: 3}),
          label("neutral", [WALL_AT, Infinity], "wall", "right"),
          area("measurement", ellipseOutline(comparison.input, K), {name: "aim", opacity: 0.18}),
          ...resultMarks(comparison, "points"),
        ],
        handles: planeHandles(comparison.input),
      },
      {
        title: "Each method’s mean of y as the aim crosses the wall",
        x: {label: "Mean of a", domain: [-0.5, 2.5]},
        y: {label: "Mean of y, for every aim", domain: y},
        height: 310,
        marks: [
          vertical("measurement", meanA),
          line("second", sweep.linear, {name: "linearised", legend: false, dash: "dashed"}),
          line("estimate", sweep.unscented, {name: "unscented", legend: false}),
          line("truth", sweep.monteCarlo, {name: "Monte Carlo", legend: false}),
        ],
      },
    ];
  },
  "side-by-side",
);
