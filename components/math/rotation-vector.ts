import {trace, timesTransposed, type Matrix} from "./matrix.js";
import {clamp} from "./statistics.js";
import {norm, scaled, type Vector} from "./vector.js";

// A rotation vector r turns about its own direction, through its own length in radians.

/** Below this angle, series replace ratios that would be 0 / 0. */
const SMALL = 1e-4;

/** I + a C + b C², where C is the matrix of the cross product with r. */
function series([x, y, z]: Vector, a: number, b: number): Matrix {
  const [xy, xz, yz] = [b * x * y, b * x * z, b * y * z];
  // prettier-ignore
  const data = [
    1 - b * (y * y + z * z), xy - a * z, xz + a * y,
    xy + a * z, 1 - b * (x * x + z * z), yz - a * x,
    xz - a * y, yz + a * x, 1 - b * (x * x + y * y),
  ];
  return {rows: 3, cols: 3, data};
}

/** Rodrigues' formula: the matrix that takes the body's coordinates to the world's. */
export function rotationMatrix(r: Vector): Matrix {
  const angle = norm(r);
  return angle < SMALL
    ? series(r, 1 - angle ** 2 / 6, 0.5)
    : series(r, Math.sin(angle) / angle, (1 - Math.cos(angle)) / angle ** 2);
}

/** a(r), for which dr/dt = a(r) ω when ω is measured in the body. It blows up at a length of 2π. */
export function rateMatrix(r: Vector): Matrix {
  const angle = norm(r);
  return series(r, 0.5, angle < SMALL ? 1 / 12 : (1 - angle / 2 / Math.tan(angle / 2)) / angle ** 2);
}

/** The inverse of a(r): how a small change in r turns the body, in its own axes. To first order it is I − ½ r×. */
export function turnJacobian(r: Vector): Matrix {
  const angle = norm(r);
  return angle < SMALL
    ? series(r, -0.5, 1 / 6)
    : series(r, (Math.cos(angle) - 1) / angle ** 2, (angle - Math.sin(angle)) / angle ** 3);
}

/** The same orientation, reached by turning the other way. It shortens a vector that is longer than π. */
export function otherWayRound(r: Vector): Vector {
  return scaled(r, 1 - (2 * Math.PI) / norm(r));
}

/** The angle of the turn that takes one orientation to the other. */
export function angleBetween(first: Matrix, second: Matrix): number {
  const turn = timesTransposed(first, second);
  const m = turn.data;
  return Math.atan2(Math.hypot(m[7] - m[5], m[2] - m[6], m[3] - m[1]) / 2, clamp((trace(turn) - 1) / 2, [-1, 1]));
}
