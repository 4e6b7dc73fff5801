import {checkCovariance, checkVector} from "../math/checks.js";
import {divide} from "../math/cholesky.js";
import {checkGaussian, fit, type Gaussian} from "../math/gaussian.js";
import {add, apply, blockDiagonal, sandwich, weightedOuter, zeroArray, type Matrix} from "../math/matrix.js";
import {withoutRoundOff} from "../math/roots.js";
import {euclidean, type Space} from "../math/space.js";
import type {NoisyProcess, NoisySensor, Process, Sensor} from "../math/state-space.js";
import {minus, type Vector} from "../math/vector.js";
import type {Correction} from "./kalman.js";
import {sigmaPoints, unscentedTransform, weightedMoments, type SigmaOptions} from "./transforms.js";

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
  const spread = {steps: expected.steps, residuals: expected.residuals, weights: expected.unit.covarianceWeights};
  return correctFromPoints(prior, space.minus(z, expected.x), add(expected.P, R), spread, R, stateSpace);
}

/** Each sigma point's offset from the mean state and from the mean reading, and its weight. */
interface Spread {
  readonly steps: readonly Vector[];
  readonly residuals: readonly Vector[];
  readonly weights: Vector;
}

/** `R` is the part of S that the points do not carry, if there is one. */
function correctFromPoints(
  prior: Gaussian,
  innovation: Vector,
  S: Matrix,
  {steps, residuals, weights}: Spread,
  R?: Matrix,
  space = euclidean,
): Correction {
  const K = divide(weightedOuter(steps, residuals, weights), S); // cov(x, z) S⁻¹
  // P − K S Kᵀ as a sum of squares: the Joseph form for sigma points.
  const errors = steps.map((step, i) => minus(step, apply(K, residuals[i])));
  const kept = weightedOuter(errors, errors, weights);
  const P = withoutRoundOff(R ? add(kept, sandwich(K, R)) : kept, prior.P);
  const {squaredDistance, logLikelihood} = fit(innovation, S);
  return {
    posterior: {x: space.plus(prior.x, apply(K, innovation)), P},
    innovation,
    S,
    K,
    squaredDistance,
    logLikelihood,
  };
}

/** A whole step of the augmented filter: one set of points covers the state and both noises, however they enter. */
export function augmentedStep(
  belief: Gaussian,
  z: Vector,
  process: NoisyProcess,
  sensor: NoisySensor,
  options: SigmaOptions,
): Correction {
  checkGaussian(belief);
  checkCovariance("Q", process.Q, process.Q.rows);
  checkCovariance("R", sensor.R, sensor.R.rows);
  const [n, w] = [belief.x.length, process.Q.rows];
  const joint = {x: [...belief.x, ...zeroArray(w + sensor.R.rows)], P: blockDiagonal([belief.P, process.Q, sensor.R])};
  const {unit, points} = sigmaPoints(joint, options);
  const states = points.map((point) => process.f(point.slice(0, n), point.slice(n, n + w)));
  const readings = states.map((state, i) => sensor.h(state, points[i].slice(n + w)));
  const [predicted, expected] = [weightedMoments(states, unit), weightedMoments(readings, unit, sensor.space)];
  checkVector("z", z, expected.x.length);
  const spread = {steps: predicted.residuals, residuals: expected.residuals, weights: unit.covarianceWeights};
  return correctFromPoints(predicted, (sensor.space ?? euclidean).minus(z, expected.x), expected.P, spread);
}
