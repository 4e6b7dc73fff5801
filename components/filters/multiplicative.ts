import type {Gaussian} from "../math/gaussian.js";
import {turned} from "../math/quaternion.js";
import type {Vector} from "../math/vector.js";

/** The orientation q is kept outside the filter. The first three states are a small turn away from it, in the body. */
export interface AttitudeBelief extends Gaussian {
  readonly q: Vector;
}

/** Moves the small turn into q, and sets it back to zero. */
export function absorbTurn(q: Vector, {x, P}: Gaussian): AttitudeBelief {
  return {q: turned(q, x.slice(0, 3)), x: [0, 0, 0, ...x.slice(3)], P};
}
