import {checkCovariance, checkMatrix, checkVector} from "../math/checks.js";
import {checkGaussian, isWithin, within, type Gaussian} from "../math/gaussian.js";
import {apply} from "../math/matrix.js";
import {carry} from "../math/roots.js";
import {euclidean, sizesAt} from "../math/space.js";
import type {SmoothProcess, SmoothSensor} from "../math/state-space.js";
import {minus, type Vector} from "../math/vector.js";
import {correct, predictCovariance, type Correction} from "./kalman.js";

/** The mean goes through f itself. Only the covariance goes through the tangent. */
export function extendedPredict(belief: Gaussian, {f, jacobians, Q, space = belief.space}: SmoothProcess): Gaussian {
  const {x, P} = belief;
  checkGaussian(belief);
  checkCovariance("Q", Q, Q.rows);
  const [next, {A, W}] = [f(x), jacobians(x)];
  checkVector("f(x)", next, x.length);
  checkMatrix("A", A, P.rows, P.rows);
  checkMatrix("W", W, P.rows, Q.rows);
  return within(space, next, predictCovariance(P, A, carry(W, Q))); // A P Aᵀ + W Q Wᵀ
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
  checkMatrix("H", H, sizesAt(z, space).length, prior.P.rows);
  checkMatrix("V", V, H.rows, R.rows);
  const back = (prior.space ?? euclidean).minus(prior.x, at);
  const innovation = minus(space.minus(z, expected), apply(H, back)); // z − h(a) − H (x⁻ − a)
  return correct(prior, innovation, {H, R: carry(V, R)}); // V R Vᵀ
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
    const converged = isWithin(1e-6, correction.posterior, at);
    if (converged || tangents.length >= maxPasses) return {...correction, tangents, converged};
    tangents.push(correction.posterior.x);
  }
}
