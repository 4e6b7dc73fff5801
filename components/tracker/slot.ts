import {ArgumentError} from "../math/errors.js";
import type {Gaussian} from "../math/gaussian.js";
import {allocate} from "../math/kernels.js";
import type {Matrix} from "../math/matrix.js";
import {isThin} from "../math/roots.js";
import type {Space} from "../math/space.js";
import type {Vector} from "../math/vector.js";

/** Room for one belief, laid out as the generated code wants it: P by rows, lower triangle only, and then x. */
export class Slot {
  readonly data: Float64Array;
  /** Where x begins. */
  readonly at: number;
  /** P itself, while it is too thin for the generated code. */
  thin: Matrix | undefined = undefined;

  constructor(
    readonly states: number,
    readonly entries: number,
    readonly space?: Space,
  ) {
    this.at = states * states;
    this.data = new Float64Array(this.at + entries);
  }

  mean(): number[] {
    const x = allocate(this.entries);
    for (let i = 0; i < x.length; i++) x[i] = this.data[this.at + i];
    return x;
  }

  covariance(): Matrix {
    const n = this.states;
    const data = allocate(n * n);
    for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) data[i * n + j] = data[j * n + i] = this.data[i * n + j];
    return this.thin?.root ? {rows: n, cols: n, data, root: this.thin.root} : {rows: n, cols: n, data};
  }

  belief(): Gaussian {
    const [x, P, {space}] = [this.mean(), this.covariance(), this];
    return space ? {x, P, space} : {x, P};
  }

  setMean(x: Vector): void {
    for (let i = 0; i < x.length; i++) this.data[this.at + i] = x[i];
  }

  setCovariance(P: Matrix): void {
    this.thin = isThin(P) ? P : undefined;
    if (this.thin && !P.data.every(Number.isFinite)) throw new ArgumentError("P", "has grown too large to represent");
    for (let i = 0; i < this.at; i++) this.data[i] = P.data[i];
  }

  /** Wraps the angles of x and gives its quaternions unit length, and refuses an x that has overflowed. */
  settle(): void {
    const {data, at, space} = this;
    for (let i = at; i < data.length; i++)
      if (data[i] * 0 !== 0) throw new ArgumentError("x", `has grown too large to represent, in entry ${i - at}`);
    if (space) this.setMean(space.plus(this.mean(), new Array<number>(this.states).fill(0)));
  }
}
