import type {Differentiable} from "../math/derivative.js";
import {apply, identity, type Matrix} from "../math/matrix.js";
import type {Space} from "../math/space.js";
import type {SmoothProcess, SmoothSensor} from "../math/state-space.js";
import {plus} from "../math/vector.js";

// Noise that is simply added on. These records suit the extended, unscented and particle filters alike.

export function linearMap(A: Matrix): Differentiable {
  return {value: (x) => apply(A, x), jacobian: () => A};
}

export function additiveProcess({value, jacobian}: Differentiable, Q: Matrix): SmoothProcess {
  const W = identity(Q.rows);
  return {f: (x, w) => (w ? plus(value(x), w) : value(x)), jacobians: (x) => ({A: jacobian(x), W}), Q};
}

export function additiveSensor({value, jacobian}: Differentiable, R: Matrix, space?: Space): SmoothSensor {
  const V = identity(R.rows);
  return {h: (x, v) => (v ? plus(value(x), v) : value(x)), jacobians: (x) => ({H: jacobian(x), V}), R, space};
}
