import {ArgumentError} from "./errors.js";
import type {Matrix} from "./matrix.js";
import {minus, plus, sequence, weightedSum, type Vector} from "./vector.js";

/** How to move, compare and average points, so that filters need no special cases for angles. */
export interface Space {
  plus(point: Vector, step: Vector): Vector;
  /** The shortest step from one point to the other. */
  minus(to: Vector, from: Vector): Vector;
  /** The weights sum to 1, and some may be negative. */
  mean(points: readonly Vector[], weights: Vector): Vector;
  /** Where a step can go round more than once: of the steps that end where `step` does, the one nearest to `guess`. */
  nearest?(step: Vector, guess: Vector): Vector;
  /** Given if each component is a line or a circle: 0, or the length of the circle. Any left out are lines. */
  readonly periods?: Vector;
  /** Given if a step has fewer entries than a point: for each of a step's, how large the numbers that it moves are. */
  sizes?(point: Vector): Vector;
  /** Given if the axes of a step turn with the point: what becomes of a small error when the point moves by `step`. */
  transport?(step: Vector): Matrix;
  /** The rate of that change, for a point that moves at the given rates. */
  turning?(rates: Vector): Matrix;
}

/** One number for each row of a covariance at this point. */
export const sizesAt = (point: Vector, space?: Space): Vector => space?.sizes?.(point) ?? point;

/** Averaging offsets from one point works across a seam, and loses less to huge weights of opposite sign. */
export function meanAbout(
  space: Pick<Space, "plus" | "minus">,
  anchor: Vector,
  points: readonly Vector[],
  weights: Vector,
): Vector {
  const offsets = points.map((point) => space.minus(point, anchor));
  return space.plus(anchor, weightedSum(offsets, weights));
}

export const euclidean: Space = {
  plus,
  minus,
  mean: (points, weights) => meanAbout(euclidean, points[0], points, weights),
};

export const DEGREE = Math.PI / 180;

/** The same point on a circle of the given length, in [−period/2, period/2). A period of 0 means a straight line. */
export function wrap(value: number, period: number): number {
  return period === 0 ? value : value - period * Math.floor((value + period / 2) / period);
}

/** The same direction, in [−π, π). */
export function wrapAngle(angle: number): number {
  return wrap(angle, 2 * Math.PI);
}

/** The whole number of laps nearest to `laps`. Half a lap counts as none, so that a jump of π stays as it is. */
export function wholeLaps(laps: number): number {
  return Math.sign(laps) * Math.ceil(Math.abs(laps) - 0.5 - 1e-9);
}

/** The direction of the points' centre of mass on their circle. The seam opposite to it cuts through the fewest. */
function heavySide(points: readonly Vector[], weights: Vector, index: number, period: number): number {
  const radians = (2 * Math.PI) / period;
  let [sine, cosine] = [0, 0];
  points.forEach((point, i) => {
    sine += Math.max(weights[i], 0) * Math.sin(radians * point[index]);
    cosine += Math.max(weights[i], 0) * Math.cos(radians * point[index]);
  });
  return Math.atan2(sine, cosine) / radians;
}

/** A space whose components each repeat with the given period. */
export function withPeriods(periods: Vector): Space {
  if (!periods.some((period) => period > 0)) return euclidean;
  const wrapped = (x: Vector): Vector => x.map((value, i) => wrap(value, periods[i] ?? 0));
  const space: Space = {
    periods,
    plus: (point, step) => wrapped(plus(point, step)),
    minus: (to, from) => wrapped(minus(to, from)),
    mean(points, weights) {
      const anchor = points[0].map((value, i) => (periods[i] ? heavySide(points, weights, i, periods[i]) : value));
      return meanAbout(space, anchor, points, weights);
    },
    nearest: (step, guess) =>
      step.map((value, i) => (periods[i] ? value + periods[i] * wholeLaps((guess[i] - value) / periods[i]) : value)),
  };
  return space;
}

/** A space in which the components at the given indices are angles, in radians. */
export function withAngles(...indices: number[]): Space {
  if (!indices.every((index) => Number.isInteger(index) && index >= 0 && index < 1e6))
    throw new ArgumentError("indices", "must be whole numbers from 0 up, given one by one, as in withAngles(0, 2)");
  return withPeriods(sequence(Math.max(...indices) + 1, (i) => (indices.includes(i) ? 2 * Math.PI : 0)));
}

/** The space of H x. A row that only adds or subtracts the state's angles, as a compass's does, reads an angle. */
export function spaceRead(H: Matrix, states?: Space): Space {
  const periods = states?.periods;
  if (!periods) return euclidean;
  return withPeriods(
    sequence(H.rows, (i) => {
      const taken = periods.flatMap((period, j) => (period > 0 && H.data[i * H.cols + j] !== 0 ? [j] : []));
      const isWhole = (j: number): boolean =>
        Math.abs(H.data[i * H.cols + j]) === 1 && periods[j] === periods[taken[0]];
      return taken.length > 0 && taken.every(isWhole) ? periods[taken[0]] : 0;
    }),
  );
}

/** As `plus`, but an angle runs on past ±π, so that a model sees no jump between neighbouring points. */
export function slide(space: Space, point: Vector, step: Vector): Vector {
  return space.periods ? plus(point, step) : space.plus(point, step);
}
