import {charts} from "../../kit/charts/charts.js";
import {bell} from "../../kit/charts/gaussians.js";
import {
  area,
  areas,
  cloud,
  dots,
  horizontal,
  label,
  line,
  rectangle,
  vertical,
  type Mark,
  type Role,
  type Style,
} from "../../kit/charts/marks.js";
import {domainFor, type Axis} from "../../kit/charts/panel.js";
import {stems, withBand} from "../../kit/charts/series.js";
import {linspace, type Vector} from "../../math/vector.js";
import {
  DIMENSIONS,
  rangeTo,
  STEPS,
  TRACK,
  type Curse,
  type Params,
  type runGrid,
  type runParticles,
  type runUnscented,
  type simulate,
} from "./experiment.js";

export interface Runs {
  readonly world: ReturnType<typeof simulate>;
  readonly grids: ReturnType<typeof runGrid>;
  readonly particles: ReturnType<typeof runParticles>;
  readonly unscented: ReturnType<typeof runUnscented>;
}
type Grid = Runs["grids"][number]["prior"];
type Particles = Runs["particles"]["first"];

const track: Axis = {label: "Position along the track (m)", domain: [-TRACK, TRACK]};
const densityAxis: Axis = {label: "Probability density (per m)", domain: [0, 1.2]};

/** The outline of a grid's probabilities, as a density. */
function skyline({centres, probabilities}: Grid): Vector[] {
  const width = centres[1] - centres[0];
  return [
    [-TRACK, 0],
    ...centres.flatMap((x, i) => [-0.5, 0.5].map((side) => [x + side * width, probabilities[i] / width])),
    [TRACK, 0],
  ];
}

function weightedBars(role: Role, {states, weights}: Particles, style: Style): Mark {
  const width = 0.5;
  const totals = new Map<number, number>();
  states.forEach(([x], i) => totals.set(Math.floor(x / width), (totals.get(Math.floor(x / width)) ?? 0) + weights[i]));
  return areas(
    role,
    [...totals].map(([bin, total]) => rectangle([(bin + 0.05) * width, (bin + 0.95) * width], [0, total / width])),
    {opacity: 0.45, ...style},
  );
}

const train = (x: number): Mark[] => [
  vertical("truth", x, {width: 2}),
  label("truth", [x, Infinity], "train", "right"),
];

export const raceView = charts<Params, Runs>(({world, grids, particles, unscented}, {step, guess}) => {
  const steps = world.truths.map((_, k) => k + 1).slice(0, step);
  const guesses = particles.steps.slice(0, step).flatMap(({kept}, k) =>
    kept.states
      .slice(0, 400)
      .filter((_, i) => i % 4 === 0)
      .map(([x], i) => [k + 1 + 0.5 * (((i * 0.618) % 1) - 0.5), x]),
  );
  return [
    {
      title: "Three beliefs about where the train is",
      x: track,
      y: densityAxis,
      height: 210,
      marks: [
        weightedBars("first", particles.steps[step - 1].weighed, {name: "particles"}),
        line("estimate", skyline(grids[step - 1].posterior), {name: "grid"}),
        line("second", bell(unscented[step - 1]), {name: "unscented filter", dash: "dashed"}),
        ...train(world.truths[step - 1]),
        dots("measurement", [[0, 0.03]], {name: "mast", shape: "diamond", size: 4}),
      ],
      handles: [{name: "First guess", role: "prediction", at: [guess, 1.1], along: "x", move: ([x]) => ({guess: x})}],
    },
    {
      title: "The particles and the unscented filter over time",
      x: {label: "Step", domain: [0, STEPS + 0.5], integer: true},
      y: {label: "Position (m)", domain: [-TRACK, TRACK]},
      height: 200,
      marks: [
        ...withBand("second", "unscented filter", steps, unscented.slice(0, step), {legend: false, dash: "dashed"}),
        cloud("first", guesses, {name: "particles", legend: false}),
        line(
          "truth",
          steps.map((k) => [k, world.truths[k - 1]]),
          {name: "train", legend: false},
        ),
      ],
    },
  ];
});

export const gridView = charts<Params, Pick<Runs, "world" | "grids">>(({world, grids}, {step, noise}) => {
  const likelihood = linspace(-TRACK, TRACK, 321).map((x) => [
    x,
    Math.exp(-(((world.readings[step - 1] - rangeTo(x)) / noise) ** 2) / 2),
  ]);
  const {prior, posterior} = grids[step - 1];
  return [
    {
      title: "One correction on a grid",
      x: track,
      y: densityAxis,
      height: 280,
      marks: [
        line("measurement", likelihood, {name: "likelihood (peak 1)", width: 1.5}),
        line("prediction", skyline(prior), {name: "before", width: 1.5}),
        area("estimate", skyline(posterior), {name: "after", opacity: 0.45}),
        ...train(world.truths[step - 1]),
      ],
    },
  ];
});

/** Stage 0 is the first scatter. After that each step has three: move, weigh, resample. */
export function stageOf(
  {particles}: Pick<Runs, "particles">,
  stage: number,
): {k: number; phase: number; shown: Particles} {
  const [k, phase] = [Math.max(Math.ceil(stage / 3) - 1, 0), (stage + 2) % 3];
  const {moved, weighed, kept} = particles.steps[k];
  return {k, phase, shown: stage === 0 ? particles.first : [moved, weighed, kept][phase]};
}

export const stageView = charts<Params, Pick<Runs, "world" | "particles">>((runs, {stage, count}) => {
  const {k, shown} = stageOf(runs, stage);
  const copies = new Map<number, number>();
  // Copies of one particle are stacked, so that they can be counted.
  const tops = shown.states.map(([x], i) => [
    x,
    copies.set(x, (copies.get(x) ?? 0) + shown.weights[i] * count).get(x) ?? 0,
  ]);
  return [
    {
      title: "The particles and their weights",
      x: track,
      y: {
        label: "Weight, as a multiple of the average",
        domain: domainFor(
          [0, 12],
          tops.map(([, top]) => top),
        ),
      },
      height: 270,
      marks: [
        stems("first", tops, {width: 1, opacity: 0.35}),
        dots("first", tops, {name: "particle", legend: false, size: 2}),
        ...train(runs.world.truths[k]),
      ],
    },
  ];
});

export const healthView = charts<Params, Pick<Runs, "world" | "particles">>(({world, particles: {steps}}, {count}) => {
  const time: Axis = {label: "Step", domain: [0, STEPS + 0.5], integer: true};
  const alive = steps.flatMap(({weighed: {states, weights}}, k) =>
    states
      .slice(0, 200)
      .filter((_, i) => weights[i] * count > 0.1)
      .map((state) => [k + 1, state[0]]),
  );
  return [
    {
      title: "The effective number of particles",
      x: time,
      y: {label: "Effective particles", domain: [0, 1.05 * count]},
      height: 270,
      marks: [
        horizontal("neutral", count / 2, {dash: "dashed"}),
        line(
          "first",
          steps.map(({effective}, k) => [k + 1, effective]),
          {name: "effective size", legend: false},
        ),
        dots(
          "first",
          steps.flatMap(({effective, kept, weighed}, k) => (kept === weighed ? [] : [[k + 1, effective]])),
          {name: "resampled"},
        ),
      ],
    },
    {
      title: "The particles that still have weight",
      x: time,
      y: {label: "Position (m)", domain: [-TRACK, TRACK]},
      height: 270,
      marks: [
        cloud("first", alive, {name: "living particles", size: 1.5}),
        line(
          "truth",
          world.truths.map((x, k) => [k + 1, x]),
          {name: "train"},
        ),
      ],
    },
  ];
}, "side-by-side");

export const curseView = charts<Params, Curse[]>((curses) => {
  const x: Axis = {label: "Numbers in the state", domain: [0, 16], integer: true};
  const series = (key: keyof Curse): Mark[] =>
    [line, dots].map((mark) =>
      mark(
        "first",
        curses.map((curse, i) => [DIMENSIONS[i], curse[key]]),
        {name: key, legend: false},
      ),
    );
  return [
    {
      title: "Effective particles against dimension",
      x,
      y: {label: "Effective particles (log scale)", log: true, domain: [0.8, 3000]},
      height: 260,
      marks: series("effective"),
    },
    {
      title: "The error of the mean against dimension",
      x,
      y: {
        label: "Error, in true deviations",
        domain: domainFor(
          [0, 1.6],
          curses.map(({error}) => error),
        ),
      },
      height: 260,
      marks: series("error"),
    },
  ];
}, "side-by-side");
