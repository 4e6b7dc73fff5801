import {checkCovariance, checkMatrix, checkShape, checkVector} from "../math/checks.js";
import {divide} from "../math/cholesky.js";
import {ArgumentError} from "../math/errors.js";
import {checkGaussian, fit, type Fit, type Gaussian} from "../math/gaussian.js";
import {
  add,
  apply,
  identity,
  sandwich,
  submatrix,
  subtract,
  times,
  timesTransposed,
  type Matrix,
} from "../math/matrix.js";
import {withoutRoundOff} from "../math/roots.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import {minus, plus, sequence, type Vector} from "../math/vector.js";

export interface Correction extends Fit {
  readonly posterior: Gaussian;
  /** The measurement minus its prediction. */
  readonly innovation: Vector;
  /** The covariance that the filter expects the innovation to have. */
  readonly S: Matrix;
  readonly K: Matrix;
}

/** A reading in which `null` marks a missing component. NaN is refused: it usually comes from a bug. */
export type Reading = readonly (number | null)[];

/** The time update: carry the belief through the process, and add the process noise. */
export function predict({x, P}: Gaussian, {A, B, Q}: LinearProcess, u?: Vector): Gaussian {
  checkPrediction({x, P}, {A, B, Q}, u);
  const coasted = apply(A, x);
  return {
    x: B && u ? plus(coasted, apply(B, u)) : coasted, // A x + B u
    P: add(sandwich(A, P), Q), // A P Aᵀ + Q
  };
}

/** The measurement update, in Joseph form: P stays positive even when R is tiny beside it. */
export function correct({x, P}: Gaussian, innovation: Vector, {H, R}: LinearSensor): Correction {
  checkCorrection({x, P}, innovation, {H, R});
  const S = add(sandwich(H, P), R); // H P Hᵀ + R
  const K = divide(timesTransposed(P, H), S); // P Hᵀ S⁻¹
  const keep = subtract(identity(x.length), times(K, H)); // I − K H
  const joseph = add(sandwich(keep, P), sandwich(K, R)); // (I − K H) P (I − K H)ᵀ + K R Kᵀ
  const posterior = {x: plus(x, apply(K, innovation)), P: withoutRoundOff(joseph, P)};
  const {squaredDistance, logLikelihood} = fit(innovation, S);
  return {posterior, innovation, S, K, squaredDistance, logLikelihood};
}

/** Corrects with the reading z of a linear sensor, using whichever of its components are present. */
export function observe(prior: Gaussian, z: Reading, {H, R}: LinearSensor): Correction {
  const isWhole = !Array.isArray(z) || !z.includes(null);
  const filled = (isWhole ? z : z.map((value) => (value === null ? 0 : value))) as Vector;
  checkVector("x", prior.x);
  checkVector("z", filled, H?.rows);
  checkShape("H", H, z.length, prior.x.length);
  const innovation = minus(filled, apply(H, prior.x));
  if (isWhole) return correct(prior, innovation, {H, R});

  checkMatrix("H", H, z.length, prior.x.length);
  checkCovariance("R", R, z.length);
  const present = z.flatMap((value, i) => (value === null ? [] : [i]));
  const states = sequence(H.cols, (j) => j);
  const sensor = {H: submatrix(H, present, states), R: submatrix(R, present, present)};
  return correct(
    prior,
    present.map((i) => innovation[i]),
    sensor,
  );
}

function checkPrediction(belief: Gaussian, {A, B, Q}: LinearProcess, u?: Vector): void {
  checkGaussian(belief);
  const n = belief.x.length;
  checkMatrix("A", A, n, n);
  checkCovariance("Q", Q, n);
  if (u === undefined) return;
  if (!B) throw new ArgumentError("B", "is missing, so the control input u cannot be applied");
  checkMatrix("B", B, n, B.cols);
  checkVector("u", u, B.cols);
}

function checkCorrection(belief: Gaussian, innovation: Vector, {H, R}: LinearSensor): void {
  checkGaussian(belief);
  // A fault in H spoils an innovation made from it, so H is named first.
  checkMatrix("H", H, innovation?.length ?? H?.rows, belief.x.length);
  checkVector("innovation", innovation);
  checkCovariance("R", R, innovation.length);
}
