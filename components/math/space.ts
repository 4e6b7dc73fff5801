import {minus, plus, weightedSum, type Vector} from "./vector.js";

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

/** The same direction, in [−π, π). */
export function wrapAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.floor((angle + Math.PI) / (2 * Math.PI));
}

/** A space in which the components at the given indices are angles. */
export function withAngles(...indices: number[]): Space {
  const wrap = (x: Vector): Vector => x.map((value, i) => (indices.includes(i) ? wrapAngle(value) : value));
  return spaceFrom(
    (point, step) => wrap(plus(point, step)),
    (to, from) => wrap(minus(to, from)),
  );
}
