import type {Matrix} from "../math/matrix.js";

// Rauch, Tung and Striebel's step on flat arrays, one group of correlated states at a time. It allocates nothing.

/** out = a b, or a bᵀ, added to what is there if `isAdded`. All are s×s. */
function multiply(
  out: Float64Array,
  a: Float64Array,
  b: Float64Array,
  s: number,
  isTransposed: boolean,
  isAdded = false,
): void {
  const down = isTransposed ? 1 : s;
  const across = isTransposed ? s : 1;
  for (let i = 0; i < s; i++) {
    for (let j = 0; j < s; j++) {
      let sum = isAdded ? out[i * s + j] : 0;
      for (let k = 0; k < s; k++) sum += a[i * s + k] * b[k * down + j * across];
      out[i * s + j] = sum;
    }
  }
}

/** b = b S⁻¹, leaving out any state with no variance. S is overwritten by L and 1 / D of L D Lᵀ. */
function divideInPlace(b: Float64Array, S: Float64Array, s: number): void {
  for (let j = 0; j < s; j++) {
    const inverse = (S[j * s + j] = S[j * s + j] > 0 ? 1 / S[j * s + j] : 0);
    for (let i = s - 1; i > j; i--) {
      const factor = S[i * s + j] * inverse;
      for (let k = j + 1; k <= i; k++) S[i * s + k] -= factor * S[k * s + j];
      S[i * s + j] = factor;
    }
  }
  for (let row = 0; row < s * s; row += s) {
    for (let i = 1; i < s; i++) for (let k = 0; k < i; k++) b[row + i] -= S[i * s + k] * b[row + k];
    for (let i = s - 1; i >= 0; i--) {
      b[row + i] *= S[i * s + i];
      for (let k = i + 1; k < s; k++) b[row + i] -= S[k * s + i] * b[row + k];
    }
  }
}

/** The smoothed belief at one step, carried to the step before. */
export class BackwardStep {
  /** From the filtered mean to the smoothed one. */
  readonly step: Float64Array;
  /** The lower triangle of the smoothed covariance. */
  readonly P: Float64Array;
  private readonly scratch: Readonly<Record<"A" | "P" | "S" | "noise" | "C" | "work", Float64Array>>;

  constructor(private readonly n: number) {
    this.step = new Float64Array(n);
    this.P = new Float64Array(n * n);
    const room = (): Float64Array => new Float64Array(n * n);
    this.scratch = {A: room(), P: room(), S: room(), noise: room(), C: room(), work: room()};
  }

  /**
   * `step` must first be made the step from the *predicted* mean. In `store`, the filtered covariance of the step
   * before starts at `filtered`, and its prediction at `predicted`.
   */
  run(
    groups: readonly (readonly number[])[],
    store: Float64Array,
    filtered: number,
    predicted: number,
    motion: {A: Matrix; Q: Matrix},
  ): void {
    const {n, step, P: smoothed} = this;
    const {A, P, S, noise, C, work} = this.scratch;
    for (let g = 0; g < groups.length; g++) {
      const group = groups[g];
      const s = group.length;
      for (let a = 0; a < s; a++) {
        for (let b = 0; b < s; b++) {
          const at = a >= b ? group[a] * n + group[b] : group[b] * n + group[a];
          A[a * s + b] = motion.A.data[group[a] * n + group[b]];
          P[a * s + b] = store[filtered + at];
          S[a * s + b] = store[predicted + at];
          noise[a * s + b] = motion.Q.data[at] + smoothed[at];
        }
      }
      multiply(C, P, A, s, true);
      divideInPlace(C, S, s); // C = P Aᵀ (P⁻)⁻¹
      for (let a = 0; a < s; a++) {
        work[a] = 0;
        for (let b = 0; b < s; b++) work[a] += C[a * s + b] * step[group[b]];
      }
      for (let a = 0; a < s; a++) step[group[a]] = work[a];

      // (C A − I) P (C A − I)ᵀ + C (Q + Pˢ) Cᵀ: a sum of squares, where the textbook subtracts.
      multiply(S, C, A, s, false);
      for (let a = 0; a < s; a++) S[a * s + a] -= 1;
      multiply(work, S, P, s, false);
      multiply(P, work, S, s, true);
      multiply(work, C, noise, s, false);
      multiply(P, work, C, s, true, true);
      for (let a = 0; a < s; a++) for (let b = 0; b <= a; b++) smoothed[group[a] * n + group[b]] = P[a * s + b];
    }
  }
}
