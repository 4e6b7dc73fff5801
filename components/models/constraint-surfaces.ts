import {divide} from "../math/cholesky.js";
import {ArgumentError} from "../math/errors.js";
import {
  apply,
  identity,
  matrix,
  outer,
  sandwich,
  scale,
  subtract,
  times,
  timesTransposed,
  type Matrix,
} from "../math/matrix.js";
import type {Constraint} from "../math/state-space.js";
import {dot, minus, norm, scaled, type Vector} from "../math/vector.js";

function normalise(x: Vector): Vector {
  const length = norm(x);
  if (length === 0) throw new ArgumentError("x", "is zero, so it has no direction to keep");
  return scaled(x, 1 / length);
}

/** |x|² = 1, in any number of dimensions. The projection divides by the length. */
export const unitNorm: Constraint = {
  c: {value: (x) => [dot(x, x) - 1], jacobian: (x) => matrix([scaled(x, 2)])},
  p: {value: normalise, jacobian: (x) => scale(subtract(identity(x.length), outer(normalise(x))), 1 / norm(x))},
};

/** C x = target. The projection goes to the point that is nearest when distance is weighted by D⁻¹. */
export function linearConstraint(C: Matrix, target: Vector, D: Matrix): Constraint {
  const violation = (x: Vector): Vector => minus(apply(C, x), target);
  const gain = divide(timesTransposed(D, C), sandwich(C, D), "C D Cᵀ");
  return {
    c: {value: violation, jacobian: () => C},
    p: {value: (x) => minus(x, apply(gain, violation(x))), jacobian: () => subtract(identity(C.cols), times(gain, C))},
  };
}
