import {add, identity, sandwich, scale, times, toRows, transpose, type Matrix} from "./matrix.js";
import type {LinearProcess} from "./state-space.js";
import {sum} from "./statistics.js";

// From ẋ = F x + B u + w, where w is white noise of density Q, to the exact matrices for a step of length dt.

const MOST_TERMS = 60;

/** About the size of F's largest eigenvalue. A high power keeps the states' units from swaying it. */
export function fastestRate(F: Matrix): number {
  const size = (M: Matrix): number => Math.max(...toRows(M).map((row) => sum(row.map(Math.abs))));
  let [power, logRate] = [F, 0];
  for (let exponent = 1; exponent <= 16; exponent *= 2) {
    const length = size(power);
    if (length === 0) return 0;
    logRate += Math.log(length) / exponent;
    const unit = scale(power, 1 / length);
    power = times(unit, unit);
  }
  return Math.exp(logRate);
}

/** Σ Lᵏ(first) hᵏ⁺¹ / (k + 1)!, until a term changes nothing. */
function integral(first: Matrix, L: (term: Matrix) => Matrix, h: number): Matrix {
  let term = scale(first, h);
  let total = term;
  for (let k = 2; k < MOST_TERMS; k++) {
    term = scale(L(term), h / k);
    const before = total.data;
    total = add(total, term);
    if (total.data.every((value, i) => value === before[i])) break;
  }
  return total;
}

/** Sums the series over a step short enough for them, and then doubles the step. The input is held throughout. */
export function discretise(F: Matrix, Q: Matrix, dt: number, B?: Matrix): LinearProcess {
  const doublings = Math.max(0, Math.ceil(Math.log2(2 * fastestRate(F) * dt)));
  const h = dt / 2 ** doublings;
  const pushed = (term: Matrix): Matrix => times(F, term);
  const spread = (term: Matrix): Matrix => add(pushed(term), transpose(pushed(term))); // F X + X Fᵀ
  // A − I is kept in place of A, so that a slow state's small change is not lost beside a fast one's many doublings.
  let [change, noise, input] = [integral(F, pushed, h), integral(Q, spread, h), B && integral(B, pushed, h)];
  for (let k = 0; k < doublings && k < 1100; k++) {
    const A = add(identity(F.rows), change);
    noise = add(sandwich(A, noise), noise);
    input = input && add(times(A, input), input);
    change = add(times(A, change), change);
  }
  return {A: add(identity(F.rows), change), B: input, Q: noise};
}
