import type {Differentiable} from "../math/derivative.js";
import {matrix} from "../math/matrix.js";

const {sin, cos} = Math;

/** (range, bearing) to (x, y). The bearing runs anticlockwise from the x axis. */
export const polarToCartesian: Differentiable = {
  value: ([r, bearing]) => [r * cos(bearing), r * sin(bearing)],
  jacobian: ([r, bearing]) =>
    matrix([
      [cos(bearing), -r * sin(bearing)],
      [sin(bearing), r * cos(bearing)],
    ]),
};

/** (range, bearing, elevation) to (x, y, z). The elevation runs up from the x-y plane. */
export const sphericalToCartesian: Differentiable = {
  value: ([r, b, e]) => [r * cos(e) * cos(b), r * cos(e) * sin(b), r * sin(e)],
  jacobian: ([r, b, e]) =>
    matrix([
      [cos(e) * cos(b), -r * cos(e) * sin(b), -r * sin(e) * cos(b)],
      [cos(e) * sin(b), r * cos(e) * cos(b), -r * sin(e) * sin(b)],
      [sin(e), 0, r * cos(e)],
    ]),
};

/** a to a². */
export const square: Differentiable = {value: ([a]) => [a * a], jacobian: ([a]) => matrix([[2 * a]])};

/** (a, b) to (a, b + a²): bends the plane into parabolas. */
export const quadratic: Differentiable = {
  value: ([a, b]) => [a, b + a * a],
  jacobian: ([a]) =>
    matrix([
      [1, 0],
      [2 * a, 1],
    ]),
};

/**
 * A puck that would have slid to (a, b) bounces off a wall at a = `at`, which also kicks it sideways by `kick`.
 * The output jumps at the wall, and the Jacobian on either side knows nothing of the jump.
 */
export function wall(at: number, kick: number): Differentiable {
  return {
    value: ([a, b]) => (a <= at ? [a, b] : [2 * at - a, b + kick]),
    jacobian: ([a]) =>
      matrix([
        [a <= at ? 1 : -1, 0],
        [0, 1],
      ]),
  };
}
