import type {Matrix} from "./matrix.js";
import {norm, scaled, type Vector} from "./vector.js";

// A quaternion is [x, y, z, w], with Hamilton's product. A unit one takes a body's coordinates to the world's.

export const NO_TURN: Vector = [0, 0, 0, 1];
/** Below this angle, series replace ratios that would be 0 / 0. */
const SMALL = 1e-4;

/** a ⊗ b: turn by a, and then by b about the body's new axes. */
export function product(a: Vector, b: Vector): Vector {
  return [
    a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
    a[3] * b[1] - a[0] * b[2] + a[1] * b[3] + a[2] * b[0],
    a[3] * b[2] + a[0] * b[1] - a[1] * b[0] + a[2] * b[3],
    a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2],
  ];
}

/** The opposite turn. */
export function conjugate(q: Vector): Vector {
  return [-q[0], -q[1], -q[2], q[3]];
}

const halfSinc = (angle: number): number => (angle < SMALL ? 0.5 - angle ** 2 / 48 : Math.sin(angle / 2) / angle);

/** The exponential map: from a rotation vector to a quaternion. */
export function exp(r: Vector): Vector {
  const angle = Math.sqrt(r[0] * r[0] + r[1] * r[1] + r[2] * r[2]);
  const s = halfSinc(angle);
  return [s * r[0], s * r[1], s * r[2], Math.cos(angle / 2)];
}

/** Its inverse, taking the short way round, so q and −q give the same answer. */
export function log([x, y, z, w]: Vector): Vector {
  const sine = Math.sqrt(x * x + y * y + z * z);
  const factor = sine === 0 ? 0 : ((w < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(w))) / sine;
  return [factor * x, factor * y, factor * z];
}

/** q, turned further by the rotation vector r about its own axes. */
export function turned(q: Vector, r: Vector): Vector {
  const next = product(q, exp(r));
  return scaled(next, 1 / norm(next)); // sheds round-off only
}

/** The r for which turned(from, r) is the orientation `to`. */
export function turnBetween(from: Vector, to: Vector): Vector {
  return log(product(conjugate(from), to));
}

/** R(q). It is a rotation only if q has length 1. */
export function quaternionMatrix(q: Vector): Matrix {
  const x = q[0];
  const y = q[1];
  const z = q[2];
  const w = q[3];
  // prettier-ignore
  const data = [
    1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w),
    2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w),
    2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y),
  ];
  return {rows: 3, cols: 3, data};
}

/** The matrix v× of the cross product with v. */
export function crossMatrix([x, y, z]: Vector): Matrix {
  return {rows: 3, cols: 3, data: [0, -z, y, z, 0, -x, -y, x, 0]};
}

/** The slopes of a ⊗ b with respect to a, and to b. */
export function productJacobians([ax, ay, az, aw]: Vector, [bx, by, bz, bw]: Vector): [Matrix, Matrix] {
  return [
    {rows: 4, cols: 4, data: [bw, bz, -by, bx, -bz, bw, bx, by, by, -bx, bw, bz, -bx, -by, -bz, bw]},
    {rows: 4, cols: 4, data: [aw, -az, ay, ax, az, aw, -ax, ay, -ay, ax, aw, az, -ax, -ay, -az, aw]},
  ];
}

export function expJacobian(r: Vector): Matrix {
  const angle = norm(r);
  const s = halfSinc(angle);
  const bend = angle < SMALL ? -1 / 24 : (Math.cos(angle / 2) / 2 - s) / angle ** 2;
  const data: number[] = [];
  for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) data.push((i === j ? s : 0) + bend * r[i] * r[j]);
  return {rows: 4, cols: 3, data: data.concat(scaled(r, -s / 2))};
}

/** The slopes of R(q)ᵀ d with respect to q. */
export function unrotateJacobian([x, y, z, w]: Vector, [a, b, c]: Vector): Matrix {
  // prettier-ignore
  const halves = [
    y * b + z * c, x * b - 2 * y * a - w * c, x * c - 2 * z * a + w * b, z * b - y * c,
    y * a - 2 * x * b + w * c, x * a + z * c, y * c - 2 * z * b - w * a, x * c - z * a,
    z * a - 2 * x * c - w * b, z * b - 2 * y * c + w * a, x * a + y * b, y * a - x * b,
  ];
  return {rows: 3, cols: 4, data: scaled(halves, 2)};
}
