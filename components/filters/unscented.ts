import {checkCovariance, checkVector} from "../math/checks.js";
import {divide} from "../math/cholesky.js";
import {checkGaussian, fit, moved, within, type Gaussian} from "../math/gaussian.js";
import {add, apply, blockDiagonal, sandwich, weightedOuter, zeroArray, type Matrix} from "../math/matrix.js";
import {rootRow, withNoise, type RootRow} from "../math/root-rows.js";
import {choleskyRoot, isThin, withoutRoundOff} from "../math/roots.js";
import {euclidean} from "../math/space.js";
import type {NoisyProcess, NoisySensor, Process, Sensor} from "../math/state-space.js";
import {sum} from "../math/statistics.js";
import {minus, type Vector} from "../math/vector.js";
import type {Correction} from "./correction.js";
import {addByRoots, conditionByRoots, needsRoots} from "./square-root.js";
import {momentsIn, sigmaPoints, unscentedTransform, type SigmaOptions, type Transformed} from "./transforms.js";

/** The unscented Kalman filter's time update, for additive noise. */
export function unscentedPredict(
  belief: Gaussian,
  {f, Q, space = belief.space}: Process,
  options: SigmaOptions,
): Gaussian {
  const carried = unscentedTransform({...belief, space}, f, {...options, to: space});
  return within(space, carried.x, withProcessNoise(carried, Q));
}

export function withProcessNoise({P, residuals, unit}: Transformed, Q: Matrix): Matrix {
  checkCovariance("Q", Q, P.rows);
  const grown = add(P, Q);
  const rows = isThin(grown) && rowsOf(residuals, unit.covarianceWeights);
  return rows ? addByRoots(rows, Q) : grown; // the same with more digits, if they are needed
}

/** Its measurement update. The points are drawn afresh from the prior, so that they carry Q too. */
export function unscentedCorrect(
  prior: Gaussian,
  z: Vector,
  {h, R, space = euclidean}: Sensor,
  options: SigmaOptions,
): Correction {
  const expected = unscentedTransform(prior, h, {...options, to: space});
  checkVector("z", z, expected.x.length);
  checkCovariance("R", R, expected.P.rows);
  const spread = {steps: expected.steps, residuals: expected.residuals, weights: expected.unit.covarianceWeights};
  return correctFromPoints(prior, space.minus(z, expected.x), add(expected.P, R), spread, R);
}

/** Each sigma point's offset from the mean state and from the mean reading, and its weight. */
interface Spread {
  readonly steps: readonly Vector[];
  readonly residuals: readonly Vector[];
  readonly weights: Vector;
}

/** `R` is the part of S that the points do not carry, if there is one. */
function correctFromPoints(prior: Gaussian, innovation: Vector, S: Matrix, spread: Spread, R?: Matrix): Correction {
  const precise = needsRoots(prior.P, S, R) && correctByRows(prior, innovation, spread, R);
  if (precise) return precise; // the same with more digits
  const {steps, residuals, weights} = spread;
  const K = divide(weightedOuter(steps, residuals, weights), S); // cov(x, z) S⁻¹
  // P − K S Kᵀ as a sum of squares: the Joseph form for sigma points.
  const errors = steps.map((step, i) => minus(step, apply(K, residuals[i])));
  const kept = weightedOuter(errors, errors, weights);
  const P = withoutRoundOff(R ? add(kept, sandwich(K, R)) : kept, prior.P);
  const {squaredDistance, logLikelihood} = fit(innovation, S);
  return {posterior: moved(prior, apply(K, innovation), P), innovation, S, K, squaredDistance, logLikelihood};
}

function correctByRows(prior: Gaussian, innovation: Vector, spread: Spread, R?: Matrix): Correction | undefined {
  const [states, readings] = [spread.steps, spread.residuals].map((offsets) => rowsOf(offsets, spread.weights));
  if (!states || !readings) return undefined;
  return conditionByRoots(prior, innovation, states, R ? withNoise(readings, choleskyRoot(R, "R")) : readings);
}

/**
 * A root of Σ Wᵢ rᵢ rᵢᵀ, if it can be written with no negative weight. Measured from the centre point, the scaled
 * set's can: the centre's weight becomes β − α².
 */
function rowsOf(offsets: readonly Vector[], weights: Vector): RootRow[] | undefined {
  const isRecentred = weights[0] < 0;
  const shares = isRecentred ? weights.map((weight, i) => (i === 0 ? sum(weights) - 2 : weight)) : weights;
  if (shares.some((share) => share < 0)) return undefined;
  const columns = isRecentred ? offsets.map((offset, i) => (i === 0 ? offset : minus(offset, offsets[0]))) : offsets;
  return offsets[0].map((_, i) => rootRow(columns.map((column, k) => Math.sqrt(shares[k]) * column[i])));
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
  const {unit, steps, points} = sigmaPoints(joint, options);
  const f = (point: Vector): Vector => process.f(point.slice(0, n), point.slice(n, n + w));
  const states = points.map(f);
  const space = process.space ?? belief.space;
  const predicted = momentsIn(space, joint, f, {steps, unit, images: states});
  // The points go on through h as they are, each with its own share of the sensor's noise.
  const onward = predicted.residuals.map((residual, i) => residual.concat(points[i].slice(n + w)));
  const readings = states.map((state, i) => sensor.h(state, points[i].slice(n + w)));
  const expected = momentsIn(
    sensor.space,
    {x: predicted.x.concat(zeroArray(sensor.R.rows))},
    (point) => sensor.h(point.slice(0, n), point.slice(n)),
    {steps: onward, unit, images: readings},
  );
  checkVector("z", z, expected.x.length);
  const spread = {steps: predicted.residuals, residuals: expected.residuals, weights: unit.covarianceWeights};
  const prior = within(space, predicted.x, predicted.P);
  return correctFromPoints(prior, (sensor.space ?? euclidean).minus(z, expected.x), expected.P, spread);
}
