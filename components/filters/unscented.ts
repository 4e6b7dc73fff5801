import {checkCovariance, checkVector} from "../math/checks.js";
import {divide} from "../math/cholesky.js";
import {fit, type Gaussian} from "../math/gaussian.js";
import {add, apply, sandwich, weightedOuter} from "../math/matrix.js";
import {withoutRoundOff} from "../math/roots.js";
import {euclidean, type Space} from "../math/space.js";
import type {Process, Sensor} from "../math/state-space.js";
import {minus, type Vector} from "../math/vector.js";
import type {Correction} from "./kalman.js";
import {unscentedTransform, type SigmaOptions} from "./transforms.js";

/** The unscented Kalman filter's time update, for additive noise. */
export function unscentedPredict(belief: Gaussian, {f, Q, space}: Process, options: SigmaOptions): Gaussian {
  const {x, P} = unscentedTransform(belief, f, {...options, from: space, to: space});
  checkCovariance("Q", Q, x.length);
  return {x, P: add(P, Q)};
}

/** Its measurement update. The points are drawn afresh from the prior, so that they carry Q too. */
export function unscentedCorrect(
  prior: Gaussian,
  z: Vector,
  {h, R, space = euclidean}: Sensor,
  {stateSpace = euclidean, ...options}: SigmaOptions & {stateSpace?: Space},
): Correction {
  const expected = unscentedTransform(prior, h, {...options, from: stateSpace, to: space});
  checkVector("z", z, expected.x.length);
  checkCovariance("R", R, z.length);
  const {steps, residuals} = expected;
  const weights = expected.unit.covarianceWeights;
  const innovation = space.minus(z, expected.x);
  const S = add(expected.P, R);
  const K = divide(weightedOuter(steps, residuals, weights), S); // cov(x, z) S⁻¹
  // P − K S Kᵀ as a sum of squares: the Joseph form for sigma points.
  const errors = steps.map((step, i) => minus(step, apply(K, residuals[i])));
  const P = withoutRoundOff(add(weightedOuter(errors, errors, weights), sandwich(K, R)), prior.P);
  return {posterior: {x: stateSpace.plus(prior.x, apply(K, innovation)), P}, innovation, S, K, ...fit(innovation, S)};
}
