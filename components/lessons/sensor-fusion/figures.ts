import {charts} from "../../kit/charts/charts.js";
import {ellipse, ellipseHandles} from "../../kit/charts/gaussians.js";
import {area, band, dots, horizontal, label, line, rectangle, vertical, type Mark} from "../../kit/charts/marks.js";
import {domainFor, type Axis, type Panel} from "../../kit/charts/panel.js";
import {against, withBand} from "../../kit/charts/series.js";
import type {Vector} from "../../math/vector.js";
import {
  DURATION,
  opticalSigma,
  OUTAGE_FROM,
  type Fusion,
  type Overlap,
  type Params,
  type Weights,
} from "./experiment.js";

const time: Axis = {label: "Time (s)", domain: [0, DURATION]};
const blind = ({outage}: Params): Mark =>
  area("neutral", rectangle([OUTAGE_FROM, OUTAGE_FROM + outage], [-Infinity, Infinity]));

function errorPanel({samples, estimates}: Fusion, params: Params, upTo = samples.length): Panel<Params> {
  const errors = estimates.map(({heading}, k) => [samples[k].time, heading.mean - samples[k].truth]);
  const camera = samples
    .slice(0, upTo)
    .flatMap(({time: t, optical, truth}) => (optical === undefined ? [] : [[t, optical - truth]]));
  const claimed = estimates
    .slice(0, upTo)
    .map(({heading}, k) => [samples[k].time, -2 * Math.sqrt(heading.variance), 2 * Math.sqrt(heading.variance)]);
  return {
    title: "The error in heading",
    x: time,
    y: {
      label: "Error in heading (°)",
      domain: domainFor(
        [-5, 5],
        errors.map(([, error]) => error),
      ),
    },
    height: 200,
    marks: [
      blind(params),
      band("estimate", claimed, {name: "claimed 2σ"}),
      horizontal("truth", 0),
      dots("measurement", camera, {name: "camera’s error", size: 2.5, width: 1.25}),
      line("estimate", errors.slice(0, upTo), {name: "fused error"}),
    ],
  };
}

export const fusionView = charts<Params, Fusion>(({samples, estimates, gyroAlone}, params) => {
  const times = samples.map((sample) => sample.time);
  return [
    {
      title: "A heading, by each sensor and by both",
      x: time,
      y: {label: "Heading (°)", domain: domainFor([-50, 50], gyroAlone)},
      height: 300,
      marks: [
        blind(params),
        line("second", against(times, gyroAlone), {name: "gyroscope alone"}),
        dots(
          "measurement",
          samples.flatMap(({time: t, optical}) => (optical === undefined ? [] : [[t, optical]])),
          {name: "camera", size: 3},
        ),
        line(
          "estimate",
          against(
            times,
            estimates.map(({heading}) => heading.mean),
          ),
          {name: "fused"},
        ),
        line(
          "truth",
          samples.map(({time: t, truth}) => [t, truth]),
          {name: "truth"},
        ),
      ],
    },
  ];
});

export const feedbackView = charts<Params, Fusion>((fusion, params) => {
  const shown = fusion.samples.slice(0, params.step);
  return [
    {...errorPanel(fusion, params, params.step), x: {...time, label: ""}},
    {
      title: "The gyroscope’s bias",
      x: time,
      y: {label: "Bias (°/s)", domain: [-7, 7]},
      height: 170,
      marks: [
        ...withBand(
          "estimate",
          "estimated bias",
          shown.map((sample) => sample.time),
          fusion.estimates.slice(0, params.step).map(({bias}) => bias),
        ),
        line(
          "truth",
          fusion.samples.map(({time: t, bias}) => [t, bias]),
          {name: "true bias"},
        ),
      ],
    },
  ];
});

export const errorView = charts<Params, Fusion>((fusion, params) => {
  const {samples, estimates} = fusion;
  const times = samples.map((sample) => sample.time);
  const real = samples.map(({rate}) => opticalSigma(params, rate));
  const assumed = estimates.map(({R}) => Math.sqrt(R));
  return [
    {
      title: "How fast the head turns",
      x: {...time, label: ""},
      y: {label: "Speed (°/s)", domain: [0, 60]},
      height: 120,
      marks: [
        line(
          "truth",
          samples.map(({time: t, rate}) => [t, Math.abs(rate)]),
          {name: "speed", legend: false},
        ),
      ],
    },
    {
      title: "The camera’s real noise, and the noise that the filter assumes",
      x: {...time, label: ""},
      y: {label: "Camera noise (°)", domain: domainFor([0, 15], [...real, ...assumed])},
      height: 120,
      marks: [
        line("measurement", against(times, real), {name: "real noise", width: 4, opacity: 0.5, dash: "solid"}),
        line("estimate", against(times, assumed), {name: "√R, as the filter sets it", width: 1.5}),
      ],
    },
    errorPanel(fusion, params),
  ];
});

export const directView = charts<Params, Fusion & {direct: Vector}>(({samples, estimates, direct}) => {
  const errors = samples.map(({time: t, truth}, k) => [t, direct[k] - truth]);
  return [
    {
      title: "The errors of the direct and the indirect filter",
      x: time,
      y: {
        label: "Error in heading (°)",
        domain: domainFor(
          [-4, 4],
          errors.map(([, error]) => error),
        ),
      },
      height: 260,
      marks: [
        horizontal("truth", 0),
        line("second", errors, {name: "direct", width: 3}),
        line(
          "estimate",
          samples.map(({time: t, truth}, k) => [t, estimates[k].heading.mean - truth]),
          {name: "indirect"},
        ),
      ],
    },
  ];
});

export const weightsView = charts<Params, Weights>(({response, crossover}) => [
  {
    title: "How much of each sensor gets through, by frequency",
    x: {label: "Frequency (Hz, log scale)", domain: [1e-3, 20], log: true},
    y: {label: "Weight", domain: [0, 1.4]},
    height: 260,
    marks: [
      ...(crossover
        ? [vertical("neutral", crossover, {dash: "dashed"}), label("neutral", [crossover, 1.3], "crossover", "right")]
        : []),
      line(
        "measurement",
        response.map(([hertz, camera]) => [hertz, camera]),
        {name: "camera"},
      ),
      line(
        "second",
        response.map(([hertz, , gyro]) => [hertz, gyro]),
        {name: "gyroscope", dash: "dashed"},
      ),
    ],
  },
]);

export const overlapView = charts<Params, Overlap>(({a, b, fused, actual}) => [
  {
    title: "Two estimates of one position, and their fusion",
    x: {label: "East (m)", domain: [-3, 3]},
    y: {label: "North (m)", domain: [-2.2, 2.2]},
    height: 350,
    equal: true,
    marks: [
      ...ellipse("first", a, 1, {name: "first"}),
      ...ellipse("second", b, 1, {name: "second"}),
      ...ellipse("estimate", fused, 1, {name: "fused: claimed", fill: 0.15}),
      ...ellipse("truth", actual, 1, {name: "fused: real error", size: 0}),
    ],
    handles: [
      ...ellipseHandles<Params>("First estimate", "first", a, 1, {
        mean: ([aX, aY]) => ({aX, aY}),
        shape: ({sigmas: [aSigmaX, aSigmaY], correlation}) => ({aSigmaX, aSigmaY, aTilt: correlation}),
      }),
      ...ellipseHandles<Params>("Second estimate", "second", b, 1, {
        mean: ([bX, bY]) => ({bX, bY}),
        shape: ({sigmas: [bSigmaX, bSigmaY], correlation}) => ({bSigmaX, bSigmaY, bTilt: correlation}),
      }),
    ],
  },
]);
