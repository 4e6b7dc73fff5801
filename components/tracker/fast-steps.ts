import {cholesky, logDeterminant, whiten} from "../math/cholesky.js";
import {entry, matrix, toRows, transpose, type Matrix} from "../math/matrix.js";
import {isThin} from "../math/roots.js";
import {
  CORRECT_ARGUMENTS,
  correctSource,
  PREDICT_ARGUMENTS,
  predictSource,
  WHOLE_ARGUMENTS,
  wholeStepSource,
} from "./generate.js";
import {kernelFor, Specialised, type Groups, type Kernel} from "./kernels.js";
import {STEPS_KEPT} from "./motion.js";
import type {Slot} from "./slot.js";

// The two steps through generated code. Each gives false, having spoilt nothing but `to`, if the plain one must be used.

export class FastPrediction {
  readonly code: Specialised;
  private readonly scratch: Float64Array;
  private readonly loaded: {A?: Matrix; Q?: Matrix; numbers: Float64Array}[];
  private oldest = 0;

  constructor(
    states: number,
    private readonly groups: Groups,
  ) {
    this.code = new Specialised(states, groups, predictSource, PREDICT_ARGUMENTS);
    this.scratch = new Float64Array(states * states);
    this.loaded = Array.from({length: STEPS_KEPT}, () => ({
      A: undefined,
      Q: undefined,
      numbers: new Float64Array(2 * states * states),
    }));
  }

  /** Also writes A x. */
  run(from: Slot, to: Slot, A: Matrix, Q: Matrix): boolean {
    const numbers = this.numbersOf(A, Q);
    const kernel = this.code.current();
    to.thin = undefined;
    return !from.thin && kernel !== undefined && kernel(from.data, to.data, numbers, this.scratch);
  }

  numbersOf(A: Matrix, Q: Matrix): Float64Array {
    for (let i = 0; i < STEPS_KEPT; i++)
      if (this.loaded[i].A === A && this.loaded[i].Q === Q) return this.loaded[i].numbers;
    const place = this.loaded[this.oldest];
    this.oldest = (this.oldest + 1) % STEPS_KEPT;
    place.A = A;
    place.Q = Q;
    for (let i = 0, size = A.data.length; i < size; i++) {
      place.numbers[i] = A.data[i];
      place.numbers[size + i] = Q.data[i];
    }
    this.code.admit(A);
    this.groups.link(A);
    this.groups.link(Q);
    return place.numbers;
  }
}

/** Forms a linear sensor's innovation from the entries of H that are not zero. */
export class LinearReader {
  private H?: Matrix = undefined;
  /** Where each row's entries end, in the two lists below. */
  private ends = new Int32Array(0);
  private columns = new Int32Array(0);
  private slopes = new Float64Array(0);

  /** Writes z − H x, and gives how many of its components are present. */
  subtract(z: Float64Array, H: Matrix, {data, at}: Slot, innovation: Float64Array): number {
    if (H !== this.H) this.load(H);
    const {ends, columns, slopes} = this;
    let present = 0;
    for (let i = 0, k = 0; i < z.length; i++) {
      let rest = z[i];
      if (!Number.isNaN(rest)) present++;
      for (const end = ends[i]; k < end; k++) rest -= slopes[k] * data[at + columns[k]];
      innovation[i] = rest;
    }
    return present;
  }

  private load(H: Matrix): void {
    if (this.ends.length !== H.rows) {
      this.ends = new Int32Array(H.rows);
      this.columns = new Int32Array(H.data.length);
      this.slopes = new Float64Array(H.data.length);
    }
    for (let i = 0, count = 0; i < H.rows; i++) {
      for (let j = 0; j < H.cols; j++) {
        if (entry(H, i, j) === 0) continue;
        this.columns[count] = j;
        this.slopes[count++] = entry(H, i, j);
      }
      this.ends[i] = count;
    }
    this.H = H;
  }
}

const isDiagonal = ({cols, data}: Matrix): boolean => data.every((value, at) => value === 0 || at % (cols + 1) === 0);

export class FastCorrection {
  /** The step for x, and then the NIS. */
  results = new Float64Array(0);
  /** log |S| */
  logSize = 0;
  readonly code: Specialised;
  private H?: Matrix = undefined;
  private R?: Matrix = undefined;
  numbers = new Float64Array(0);
  /** If the noises are correlated: the root of R, which turns them into independent ones. */
  private root?: Matrix = undefined;
  private white = new Float64Array(0);
  private logRoot = 0;
  private isUsable = false;

  constructor(
    private readonly states: number,
    private readonly groups: Groups,
  ) {
    this.code = new Specialised(states, groups, correctSource, CORRECT_ARGUMENTS);
  }

  /** True if these are the matrices in `numbers`, and the noises are independent. */
  holds(H: Matrix | undefined, R: Matrix | undefined): boolean {
    return this.isUsable && !this.root && H === this.H && R === this.R;
  }

  /** Writes P alone. NaN in the innovation marks a missing component. */
  run(from: Slot, to: Slot, H: Matrix, R: Matrix, innovation: Float64Array): boolean {
    if (H !== this.H || R !== this.R) this.load(H, R);
    const kernel = this.isUsable ? this.code.current() : undefined;
    if (from.thin || !kernel || (this.root && !this.decorrelate(this.root, innovation))) return false;
    const {results, states} = this;
    to.thin = undefined;
    if (!kernel(from.data, to.data, this.numbers, this.root ? this.white : innovation, results)) return false;
    // One logarithm of a product costs less than several, and serves until the product nears its limits.
    let product = 1;
    let logs = this.logRoot;
    for (let i = 0; i < innovation.length; i++) {
      if (Number.isNaN(innovation[i])) continue;
      const s = results[states + 1 + i];
      if (s > 1e-9 && s < 1e9 && i < 32) product *= s;
      else logs += Math.log(s);
    }
    this.logSize = logs + Math.log(product);
    return true;
  }

  private decorrelate(L: Matrix, innovation: Float64Array): boolean {
    const {white} = this;
    for (let i = 0; i < white.length; i++) {
      let rest = innovation[i];
      for (let k = 0; k < i; k++) rest -= entry(L, i, k) * white[k];
      white[i] = rest / entry(L, i, i);
    }
    return !Number.isNaN(white[white.length - 1]);
  }

  private load(H: Matrix, R: Matrix): void {
    const [m, n] = [H.rows, this.states];
    if (this.white.length !== m)
      [this.white, this.numbers, this.results] = [m, m * n + m, n + 2 + m].map((length) => new Float64Array(length));
    const isIndependent = isDiagonal(R);
    const root = isIndependent || isThin(R) ? undefined : cholesky(R);
    const rows = root ? transpose(matrix(toRows(transpose(H)).map((column) => whiten(root, column)))) : H;
    if (H !== this.H || root || this.root) {
      for (let i = 0; i < m * n; i++) this.numbers[i] = rows.data[i];
      this.code.admit(rows);
      this.groups.linkRows(rows);
    }
    for (let i = 0; i < m; i++) this.numbers[m * n + i] = root ? 1 : entry(R, i, i);
    this.H = H;
    this.R = R;
    this.root = root;
    this.isUsable = isIndependent || root !== undefined;
    this.logRoot = root ? logDeterminant(root) : 0;
  }
}

/** The code for a prediction and a correction at once. It is rewritten whenever the code for either is. */
export class WholeStep {
  private predicts?: Kernel = undefined;
  private corrects?: Kernel = undefined;
  private kernel?: Kernel = undefined;

  current({code: motion}: FastPrediction, {code: sensor}: FastCorrection): Kernel | undefined {
    if (motion.current() !== this.predicts || sensor.current() !== this.corrects) {
      this.predicts = motion.current();
      this.corrects = sensor.current();
      this.kernel =
        this.predicts && this.corrects && kernelFor([motion.shape(), sensor.shape()], wholeStepSource, WHOLE_ARGUMENTS);
    }
    return this.kernel;
  }
}
