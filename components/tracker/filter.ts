import type {Gaussian} from "../math/gaussian.js";
import type {Matrix} from "../math/matrix.js";
import type {Vector} from "../math/vector.js";
import type {Moment} from "./model.js";
import type {Sensor} from "./sensors.js";
import type {Widening} from "./widening.js";

/** A belief, with the probability of each mode if the model has modes. */
export interface Believed extends Gaussian {
  readonly probabilities?: Vector;
}

/** All that a filter knows: a belief for each mode, or just one. */
export interface Knowledge {
  readonly beliefs: readonly Gaussian[];
  readonly logProbabilities: Vector;
}

/** A step is tried first, and changes the filter only when it is committed. So a step that fails loses nothing. */
export interface Filter {
  /** Carries the belief over now.dt, which may be 0. */
  predict(now: Moment): void;
  /** Corrects that prediction. NaN in z marks a missing component. It may be tried again after `widen`. */
  correct(sensor: Sensor, z: Float64Array, R: Matrix | undefined, now: Moment): void;
  /** Does both at once, with the sensor's own R, if it has a short cut for this case. */
  predictAndCorrect?(sensor: Sensor, z: Float64Array, now: Moment): boolean;
  /** Adds to the prediction that was just corrected, in place of any earlier addition. */
  widen(widening: Widening): void;
  commit(isCorrected: boolean): void;

  /** Of the latest correction. The innovation has NaN for a missing component, and is overwritten by the next. */
  readonly squaredDistance: number;
  readonly logLikelihood: number;
  readonly components: number;
  readonly innovation: Float64Array;

  predicted(): Believed;
  believed(): Believed;
  knowledge(): Knowledge;
  restore(knowledge: Knowledge): void;
}
