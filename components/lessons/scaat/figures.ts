import {charts} from "../../kit/charts/charts.js";
import {ellipse} from "../../kit/charts/gaussians.js";
import {area, areas, arrow, dots, label, line, lines, rectangle} from "../../kit/charts/marks.js";
import {domainFor} from "../../kit/charts/panel.js";
import {plus, scaled, sequence, type Vector} from "../../math/vector.js";
import {BLOCKED_FROM, TARGET, TRIAL, type Batch, type Bearings, type Params} from "./experiment.js";

export const bearingsView = charts<Params, Bearings>(({beacons, beliefs, sightings}, {taken}) => {
  const shown = Math.min(taken, beliefs.length - 1);
  const rays = sightings
    .slice(0, shown)
    .map(({from, bearing}) => [from, plus(from, scaled([Math.cos(bearing), Math.sin(bearing)], 12))]);
  const marks = (isKey: boolean): ReturnType<typeof ellipse> => [
    lines("measurement", rays.slice(0, -1), {width: 1, opacity: 0.3}),
    lines("measurement", rays.slice(-1), {name: "bearing", legend: isKey, width: 1.5}),
    ...ellipse("prediction", beliefs[Math.max(shown - 1, 0)], 2, {name: "before", legend: isKey, size: 2}),
    ...ellipse("estimate", beliefs[shown], 2, {name: "after", legend: isKey, fill: 0.2, size: 2}),
    dots("truth", [TARGET], {name: "target", legend: !isKey, shape: "plus", size: 5}),
  ];
  return [
    {
      title: "A target, and bearings from three beacons",
      x: {label: "East (m)", domain: [-3.2, 3.2]},
      y: {label: "North (m)", domain: [-3.2, 3.2]},
      height: 310,
      share: 1.2,
      equal: true,
      marks: [...marks(true), dots("measurement", beacons, {shape: "square", size: 4})],
      handles: [
        {
          name: "The third beacon",
          role: "measurement",
          at: beacons[2],
          along: "both",
          move: ([beaconX, beaconY]) => ({beaconX, beaconY}),
        },
      ],
    },
    {
      title: "The same, close up",
      x: {label: "East (m), close up", domain: [TARGET[0] - 0.3, TARGET[0] + 0.3]},
      y: {label: "North (m)", domain: [TARGET[1] - 0.3, TARGET[1] + 0.3]},
      height: 310,
      equal: true,
      marks: marks(false),
    },
  ];
}, "side-by-side");

export const batchView = charts<Params, Batch>(({lines: sightings, solution, latency}, {N, sightTime, solveTime}) => {
  const span = domainFor([0, 40], [latency])[1];
  const timeline = (size: number): {sighting: Vector[][]; ready: number[]} => {
    const starts = sequence(
      Math.ceil(span / (size * sightTime + solveTime)),
      (i) => i * (size * sightTime + solveTime),
    );
    const row = size === 1 ? 0 : 1;
    return {
      sighting: starts.flatMap((start) =>
        sequence(size, (k) =>
          rectangle([start + (k + 0.08) * sightTime, start + (k + 0.92) * sightTime], [row - 0.25, row + 0.1]),
        ),
      ),
      ready: starts.map((start) => start + size * sightTime + solveTime),
    };
  };
  const rows = [timeline(1), timeline(N)];
  const back = domainFor([0, 40], [-sightings[0].through[0]])[1];
  return [
    {
      title: "Sightings of a moving target, solved as one",
      x: {label: "Along the path (mm)", domain: [-back - 5, 10]},
      y: {label: "Across (mm)", domain: [-8, 8]},
      height: 200,
      equal: true,
      marks: [
        lines(
          "measurement",
          sightings.map(({through, direction}) => [-500, 500].map((reach) => plus(through, scaled(direction, reach)))),
          {name: "perfect sightings", width: 1},
        ),
        arrow("truth", sightings[0].through, [0, 0]),
        dots("truth", [[0, 0]], {size: 4}),
        label("truth", [0, 0], "now", "right"),
        dots("second", [solution], {name: "batch solution", size: 5, shape: "diamond"}),
      ],
    },
    {
      title: "When each method has an answer",
      x: {label: "Time (ms)", domain: [0, span]},
      y: {label: "", domain: [-0.5, 1.6], categories: ["SCAAT", "Batch"]},
      height: 150,
      marks: [
        areas(
          "measurement",
          rows.flatMap(({sighting}) => sighting),
          {name: "sighting", opacity: 0.5},
        ),
        dots(
          "estimate",
          rows.flatMap(({ready}, row) => ready.map((when) => [when, row + 0.3])),
          {name: "answer", size: 3},
        ),
      ],
    },
  ];
});

export const trialView = charts<Params, readonly Vector[]>((trials, {blocked}) => [
  {
    title: "The error over the first half second",
    x: {label: "Sightings (one a millisecond)", domain: [0, TRIAL]},
    y: {label: "Error at arm’s length (mm, log scale)", domain: [0.03, 3000], log: true},
    height: 280,
    marks: [
      area("neutral", rectangle([BLOCKED_FROM, BLOCKED_FROM + blocked], [-Infinity, Infinity])),
      ...trials.map((errors, i) =>
        line(
          i === 0 ? "estimate" : "first",
          errors.map((error, k) => [k + 1, error]),
          {name: ["views in turn", "chosen from P"][i], width: 1.25},
        ),
      ),
    ],
  },
]);
