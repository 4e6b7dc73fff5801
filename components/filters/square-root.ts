import {logDeterminant, whiten} from "../math/cholesky.js";
import {ArgumentError} from "../math/errors.js";
import {fitOf, moved, type Gaussian} from "../math/gaussian.js";
import {apply, entry, identity, matrix, times, transpose, toRows, type Matrix} from "../math/matrix.js";
import {columnsOf, lowerRoot, mapRows, rootRows, triangulate, withNoise, type RootRow} from "../math/root-rows.js";
import {choleskyRoot, fromRoot, isThin, squared, THIN} from "../math/roots.js";
import {dot, type Vector} from "../math/vector.js";
import type {Correction} from "./correction.js";

// The filter's two steps on square roots. They give the same answers, with twice the digits, and take over where a
// covariance spans more than its entries can hold: after a vague start, or with a very sharp sensor.

/** True if the sum S = H P Hᵀ + R has lost what a correction needs. */
export function needsRoots(P: Matrix, S: Matrix, R?: Matrix): boolean {
  if (P.root) return true;
  for (let i = 0; R && i < R.rows; i++) if (entry(R, i, i) > 0 && entry(R, i, i) < THIN * entry(S, i, i)) return true;
  return S.rows > 1 && isThin(S);
}

/** The covariance of x + w. */
export function addByRoots(x: readonly RootRow[], Q: Matrix): Matrix {
  return fromRoot(lowerRoot(withNoise(x, choleskyRoot(Q, "Q"))));
}

/** A P Aᵀ + Q */
export function predictByRoots(P: Matrix, A: Matrix, Q: Matrix): Matrix {
  return addByRoots(mapRows(A, rootRows(choleskyRoot(P))), Q);
}

/** The correction for a linear sensor. */
export function correctByRoots(prior: Gaussian, innovation: Vector, H: Matrix, R: Matrix): Correction {
  const states = rootRows(choleskyRoot(prior.P));
  return conditionByRoots(prior, innovation, states, withNoise(mapRows(H, states), choleskyRoot(R, "R")));
}

/** Turns the noises until the readings depend on the first few alone. Those are then known, and the rest are not. */
export function conditionByRoots(
  prior: Gaussian,
  innovation: Vector,
  states: readonly RootRow[],
  readings: readonly RootRow[],
): Correction {
  const m = readings.length;
  if (triangulate([...readings, ...states], m).length < m)
    throw new ArgumentError("S", "cannot be inverted: R and P leave no variance in some combination of the readings");
  const [rootOfS, shared] = [columnsOf(readings, 0, m), columnsOf(states, 0, m)];
  const unknown = states.map(({values, terms}) => ({values: values.slice(m), terms: terms.slice(m)}));
  const white = whiten(rootOfS, innovation);
  const inverseRoot = transpose(matrix(toRows(identity(m)).map((column) => whiten(rootOfS, column))));
  return {
    posterior: moved(prior, apply(shared, white), fromRoot(lowerRoot(unknown))),
    innovation,
    S: squared(rootOfS),
    K: times(shared, inverseRoot),
    ...fitOf(dot(white, white), logDeterminant(rootOfS), m),
  };
}
