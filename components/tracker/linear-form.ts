import {presentPart} from "../filters/kalman.js";
import {add, entry, identity, scale, type Matrix} from "../math/matrix.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";
import type {Linearised} from "./curved-steps.js";
import type {Slot} from "./slot.js";

/**
 * A filter's latest step as a linear one, whatever its method: what the smoother and the gate need to know of it.
 * Sigma points give their part only on demand, since that takes more work.
 */
export class LinearForm {
  tangent?: LinearProcess = undefined;
  pointsMotion?: () => LinearProcess = undefined;
  /** What the gate added to the prediction. */
  extra?: Matrix = undefined;
  H?: Matrix = undefined;
  R?: Matrix = undefined;
  /** Set if the plain steps made the correction. */
  plain?: Linearised = undefined;

  /** Any widening counts as process noise. Undefined if there was none, and no time passed. */
  motion(): LinearProcess | undefined {
    const own = this.tangent ?? this.pointsMotion?.();
    if (!this.extra) return own;
    const {A = identity(this.extra.rows), Q = scale(this.extra, 0)} = own ?? {};
    return {A, Q: add(Q, this.extra)};
  }

  /** The components that were present. NaN in the innovation marks the others. */
  reading(innovation: Float64Array): LinearSensor & {innovation: Vector} {
    if (this.plain) return {...this.plain.sensor(), innovation: this.plain.correction.innovation};
    const values = Array.from(innovation, (value) => (Number.isNaN(value) ? null : value));
    const sensor = presentPart({H: this.H as Matrix, R: this.R as Matrix}, values);
    return {...sensor, innovation: values.filter((value) => value !== null)};
  }

  /** The variance that was expected of one component of the innovation. */
  variance(i: number, innovation: Float64Array, prior: Slot): number {
    const {H, R, plain} = this;
    if (plain) {
      const place = innovation.subarray(0, i).filter((value) => !Number.isNaN(value)).length;
      return entry(plain.correction.S, place, place);
    }
    let variance = entry(R as Matrix, i, i);
    for (let j = 0, n = prior.states, slopes = (H as Matrix).data; j < n; j++) {
      for (let k = 0; k <= j && slopes[i * n + j] !== 0; k++)
        variance += (k < j ? 2 : 1) * slopes[i * n + j] * slopes[i * n + k] * prior.data[j * n + k];
    }
    return variance;
  }
}
