import type {PointSet} from "../filters/point-sets.js";
import type {Belief, LinearProcessLike, MatrixLike, VectorLike} from "../math/given-types.js";
import type {Space} from "../math/space.js";
import type {Vector} from "../math/vector.js";

// What a caller tells the tracker.

/** When a model is being asked. */
export interface Moment {
  /** The time of the reading, or of the end of the step. */
  readonly t: number;
  /** The length of the step that leads to t. */
  readonly dt: number;
  /** The latest input. */
  readonly u: Vector;
}

/** A matrix that is always the same, or one that is worked out afresh at every step. */
export type Varying = MatrixLike | ((now: Moment, x: Vector) => MatrixLike);

/** z = H x + v, or z = h(x) + v, where v has covariance R. */
export interface SensorModel {
  readonly H?: Varying;
  h?(x: number[], now: Moment): VectorLike;
  /** Of h. Central differences stand in if there is none. */
  jacobian?(x: number[], now: Moment): MatrixLike;
  /** It may be left out if every reading brings its own. */
  readonly R?: Varying;
  /** Given if some readings are angles or rotations. */
  readonly space?: Space;
  /** These take the place of the tracker's options, for this sensor. */
  readonly gate?: number;
  readonly patience?: number;
}

/** How the state moves. Give exactly one of `process`, `A`, `f`, `F` and `rate`. */
export interface ProcessModel {
  /** A, B and Q from the step alone, as `trend(q, dt)` gives them. A step that recurs is worked out only once. */
  process?(dt: number): LinearProcessLike;
  /** xₖ = A xₖ₋₁ + B u + w */
  readonly A?: Varying;
  /** xₖ = f(xₖ₋₁) + w */
  f?(x: number[], now: Moment): VectorLike;
  /** ẋ = F x + B u + w */
  readonly F?: Varying;
  /** ẋ = rate(x) + w. Here `t` is the instant in question. A rotation's rate is its turn rate in the body's axes. */
  rate?(x: number[], now: Moment): VectorLike;
  /** The longest substep for `rate`. Give it if something brief could happen between two that are longer. */
  readonly maxStep?: number;
  /** Of f or of rate. Central differences stand in if there is none. */
  jacobian?(x: number[], now: Moment): MatrixLike;
  readonly B?: Varying;
  /** With A or f, the covariance of w over the step. With F or rate, its density: covariance per unit of time. */
  readonly Q?: Varying;
}

interface Sensed {
  readonly sensors: Readonly<Record<string, SensorModel>>;
  /** Given if some states are angles or rotations. */
  readonly space?: Space;
}

export interface SingleModel extends ProcessModel, Sensed {}

/** Several ways to move, tracked by the interacting multiple model filter. */
export interface ModeModel extends Sensed {
  readonly modes: readonly ProcessModel[];
  /** Entry (i, j) is the probability of switching from mode i to mode j in one step. */
  readonly transition: Varying;
}

export type Model = SingleModel | ModeModel;

export interface Start extends Belief {
  /** When the belief holds. By default, at the first input or reading. */
  readonly t?: number;
  /** The input until the first one is given. By default, zeros. */
  readonly u?: VectorLike;
  /** Of each mode. By default they are equal. */
  readonly probabilities?: VectorLike;
}

export const METHODS = ["kf", "ekf", "iekf", "ukf"] as const;
export type Method = (typeof METHODS)[number];

export interface Options {
  /** For the parts that are not linear; "ekf" by default. "kf" refuses a model that has any. */
  readonly method?: Method;
  /** The iterated filter's most passes; 20 by default. */
  readonly maxPasses?: number;
  /** The unscented filter's points. */
  readonly set?: PointSet;
  /** Refuses a reading that is as rare as a single number this many standard deviations out. */
  readonly gate?: number;
  /** After this many refusals in a row, 5 by default, the filter doubts itself and not the sensor. */
  readonly patience?: number;
  /** How late an input or a reading may be, in units of time; 0 by default. */
  readonly history?: number;
  /** Uses the readable steps alone, and generates no code. */
  readonly plain?: boolean;
}
