import {checkCovariance, checkMatrix, checkVector} from "../math/checks.js";
import {checkGaussian, type Gaussian} from "../math/gaussian.js";
import {add, apply, sandwich} from "../math/matrix.js";
import {euclidean} from "../math/space.js";
import type {SmoothProcess, SmoothSensor} from "../math/state-space.js";
import {distance, minus, norm, type Vector} from "../math/vector.js";
import {correct, type Correction} from "./kalman.js";

/** The mean goes through f itself. Only the covariance goes through the tangent. */
export function extendedPredict({x, P}: Gaussian, {f, jacobians, Q}: SmoothProcess): Gaussian {
  checkGaussian({x, P});
  checkCovariance("Q", Q, Q.rows);
  const [next, {A, W}] = [f(x), jacobians(x)];
  checkVector("f(x)", next, x.length);
  checkMatrix("A", A, x.length, x.length);
  checkMatrix("W", W, x.length, Q.rows);
  return {x: next, P: add(sandwich(A, P), sandwich(W, Q))}; // A P Aᵀ + W Q Wᵀ
}

/** The Kalman correction, with the sensor replaced by its tangent at the point `at`. */
export function extendedCorrect(
  prior: Gaussian,
  z: Vector,
  {h, jacobians, R, space = euclidean}: SmoothSensor,
  at = prior.x,
): Correction {
  checkVector("x", prior.x);
  checkCovariance("R", R, R.rows);
  const [expected, {H, V}] = [h(at), jacobians(at)];
  checkVector("h(x)", expected);
  checkVector("z", z, expected.length);
  checkMatrix("H", H, z.length, at.length);
  checkMatrix("V", V, z.length, R.rows);
  const innovation = minus(space.minus(z, expected), apply(H, minus(prior.x, at))); // z − h(a) − H (x⁻ − a)
  return correct(prior, innovation, {H, R: sandwich(V, R)}); // V R Vᵀ
}

export interface IteratedCorrection extends Correction {
  /** Where each pass took its tangent. */
  readonly tangents: readonly Vector[];
  readonly converged: boolean;
}

/** Takes the tangent again at each new estimate. Every pass starts from the prior, so the reading counts only once. */
export function iteratedCorrect(prior: Gaussian, z: Vector, sensor: SmoothSensor, maxPasses = 20): IteratedCorrection {
  const tangents = [prior.x];
  for (;;) {
    const at = tangents[tangents.length - 1];
    const correction = extendedCorrect(prior, z, sensor, at);
    const converged = distance(correction.posterior.x, at) <= 1e-6 * (1 + norm(at));
    if (converged || tangents.length >= maxPasses) return {...correction, tangents, converged};
    tangents.push(correction.posterior.x);
  }
}
