import type {Normal} from "../../math/gaussian.js";
import {sequence, type Vector} from "../../math/vector.js";
import type {Interval} from "../parameters/parameters.js";
import {spanOf} from "./gaussians.js";
import {areas, band, line, lines, rectangle, type Mark, type Role, type Style} from "./marks.js";

/** Pairs each value with its time. */
export function against(times: Vector, values: Vector): Vector[] {
  return values.map((value, i) => [times[i], value]);
}

/** A line through the means, in a band of two standard deviations. */
export function withBand(
  role: Role,
  name: string,
  times: Vector,
  beliefs: readonly Normal[],
  style: Style = {},
): Mark[] {
  return [
    band(
      role,
      beliefs.map((belief, i) => [times[i], ...spanOf(belief, 2)]),
      {name, legend: style.legend},
    ),
    line(
      role,
      against(
        times,
        beliefs.map(({mean}) => mean),
      ),
      {name, ...style},
    ),
  ];
}

/** A vertical line from zero to each point. */
export function stems(role: Role, points: readonly Vector[], style?: Style): Mark {
  return lines(
    role,
    points.map(([x, y]) => [
      [x, 0],
      [x, y],
    ]),
    {dash: "solid", ...style},
  );
}

/** Bars whose areas are shares of all the samples, so that a density can be drawn over them. */
export function histogram(role: Role, samples: Vector, [low, high]: Interval, bins: number, style?: Style): Mark {
  const width = (high - low) / bins;
  const counts = sequence(bins, () => 0);
  for (const sample of samples)
    if (sample >= low && sample < high) counts[Math.min(Math.floor((sample - low) / width), bins - 1)]++;
  const bars = counts.map((count, i) =>
    rectangle([low + (i + 0.04) * width, low + (i + 0.96) * width], [0, count / (samples.length * width)]),
  );
  return areas(role, bars, {opacity: 0.45, ...style});
}
