import type {Gaussian} from "../math/gaussian.js";
import {identity, transpose, type Matrix} from "../math/matrix.js";
import type {Arithmetic} from "../math/precision.js";
import {choleskyRoot} from "../math/roots.js";
import type {Vector} from "../math/vector.js";

// Four ways to write the measurement update, equal in exact arithmetic. They exist to be compared as they break,
// so they check nothing: a result may be indefinite or non-finite. Use `correct` in kalman.ts for real work.

/** z = h · x + noise of variance R. */
export interface ScalarReading {
  readonly h: Vector;
  readonly R: number;
  readonly z: number;
}

/** Gives the belief after each reading in turn. */
export type UpdateForm = (prior: Gaussian, readings: readonly ScalarReading[], math: Arithmetic) => Gaussian[];

function rounded(A: Matrix, {round}: Arithmetic): Matrix {
  return {...A, data: A.data.map((value) => round(value))};
}

function covarianceForm(newP: (P: Matrix, keep: Matrix, K: Vector, R: number, math: Arithmetic) => Matrix): UpdateForm {
  return (prior, readings, math) => {
    let {x, P} = {x: prior.x, P: rounded(prior.P, math)};
    return readings.map(({h, R, z}) => {
      const Ph = math.apply(P, h);
      const S = math.round(math.dot(h, Ph) + R);
      const K = Ph.map((value) => math.round(value / S));
      x = math.addScaled(x, math.round(z - math.dot(h, x)), K);
      P = newP(P, math.addOuter(identity(x.length), -1, K, h), K, R, math);
      return {x, P};
    });
  };
}

/** (I − K H) P */
const shortForm = covarianceForm((P, keep, _K, _R, math) => math.timesTransposed(keep, transpose(P)));

/** (I − K H) P (I − K H)ᵀ + K R Kᵀ */
const josephForm = covarianceForm((P, keep, K, R, math) =>
  math.addOuter(math.timesTransposed(math.timesTransposed(keep, transpose(P)), keep), R, K, K),
);

/** Potter's update of L, where P = L Lᵀ. Whatever rounding does to L, L Lᵀ has no negative variance. */
const squareRootForm: UpdateForm = (prior, readings, math) => {
  const {round} = math;
  let {x, L} = {x: prior.x, L: rounded(choleskyRoot(prior.P), math)};
  return readings.map(({h, R, z}) => {
    const f = math.apply(transpose(L), h); // Lᵀ Hᵀ
    const S = round(math.dot(f, f) + R);
    const K = math.apply(L, f).map((value) => round(value / S));
    const gamma = round(1 / round(1 + round(Math.sqrt(round(R / S)))));
    x = math.addScaled(x, round(z - math.dot(h, x)), K);
    L = math.addOuter(L, -gamma, K, f); // L − γ K fᵀ
    return {x, P: math.timesTransposed(L, L)};
  });
};

/** Carries Y = P⁻¹ and y = Y x. A reading only adds to them; the inverse is needed just to read the result. */
const informationForm: UpdateForm = (prior, readings, math) => {
  let Y = math.inverse(rounded(prior.P, math));
  let y = math.apply(Y, prior.x);
  return readings.map(({h, R, z}) => {
    Y = math.addOuter(Y, math.round(1 / R), h, h); // Y + Hᵀ R⁻¹ H
    y = math.addScaled(y, math.round(z / R), h); // y + Hᵀ R⁻¹ z
    const P = math.inverse(Y);
    return {x: math.apply(P, y), P};
  });
};

export const updateForms = {
  short: shortForm,
  joseph: josephForm,
  "square-root": squareRootForm,
  information: informationForm,
};
export type FormName = keyof typeof updateForms;
