import {minus, plus, sequence, weightedSum, type Vector} from "./vector.js";

/** How to move, compare and average points, so that filters need no special cases for angles. */
export interface Space {
  plus(point: Vector, step: Vector): Vector;
  minus(to: Vector, from: Vector): Vector;
  /** The weights sum to 1, and some may be negative. */
  mean(points: readonly Vector[], weights: Vector): Vector;
}

function spaceFrom(move: Space["plus"], difference: Space["minus"]): Space {
  return {
    plus: move,
    minus: difference,
    // Averaging offsets from one point works across a seam, and loses less to huge weights of opposite sign.
    mean: (points, weights) =>
      move(
        points[0],
        weightedSum(
          points.map((point) => difference(point, points[0])),
          weights,
        ),
      ),
  };
}

export const euclidean: Space = spaceFrom(plus, minus);

export const DEGREE = Math.PI / 180;

/** The same point on a circle of the given length, in [−period/2, period/2). A period of 0 means a straight line. */
export function wrap(value: number, period: number): number {
  return period === 0 ? value : value - period * Math.floor((value + period / 2) / period);
}

/** The same direction, in [−π, π). */
export function wrapAngle(angle: number): number {
  return wrap(angle, 2 * Math.PI);
}

/** A space whose components each repeat with the given period. */
export function withPeriods(periods: readonly (number | undefined)[]): Space {
  const wrapped = (x: Vector): Vector => x.map((value, i) => wrap(value, periods[i] ?? 0));
  return spaceFrom(
    (point, step) => wrapped(plus(point, step)),
    (to, from) => wrapped(minus(to, from)),
  );
}

/** A space in which the components at the given indices are angles. */
export function withAngles(...indices: number[]): Space {
  return withPeriods(sequence(Math.max(...indices) + 1, (i) => (indices.includes(i) ? 2 * Math.PI : 0)));
}
