import type {Gaussian} from "../math/gaussian.js";
import {blockDiagonal, identity, sandwich, scale, subtract, type Matrix} from "../math/matrix.js";
import {crossMatrix, turned} from "../math/quaternion.js";
import type {Vector} from "../math/vector.js";

/** The orientation q is kept outside the filter. The first three states are a small turn away from it, in the body. */
export interface AttitudeBelief extends Gaussian {
  readonly q: Vector;
}

/** Moves the small turn into q, and sets it back to zero. P is left as it is: see `resetCovariance`. */
export function absorbTurn(q: Vector, {x, P}: Gaussian): AttitudeBelief {
  return {q: turned(q, x.slice(0, 3)), x: [0, 0, 0, ...x.slice(3)], P};
}

/** Takes an error measured from the old q to the same error measured from the new, to first order in the turn φ. */
export function resetJacobian(x: Vector): Matrix {
  const G = subtract(identity(3), scale(crossMatrix(x.slice(0, 3)), 0.5)); // I − ½ φ×
  return blockDiagonal([G, identity(x.length - 3)]);
}

/** Measures P from the q that `absorbTurn` is about to make. It matters when P is much wider one way than another. */
export function resetCovariance({x, P}: Gaussian): Gaussian {
  return {x, P: sandwich(resetJacobian(x), P)}; // G P Gᵀ
}
