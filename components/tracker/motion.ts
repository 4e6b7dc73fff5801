import {describe} from "../math/checks.js";
import {discretise} from "../math/discretise.js";
import {ArgumentError} from "../math/errors.js";
import type {Gaussian} from "../math/gaussian.js";
import type {LinearProcessLike} from "../math/given-types.js";
import {checkFunction, checkRecord} from "../math/given.js";
import type {Matrix} from "../math/matrix.js";
import {slopesAt} from "../math/slopes.js";
import type {LinearProcess} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";
import type {Moment, ProcessModel} from "./model.js";
import {integrate} from "./runge-kutta.js";
import {asOwnCovariance, asOwnMatrix, jacobianOf, theOneOf, varying, vectorFunction, type Place} from "./varying.js";

// The five ways to write a process, reduced to two.

/** One step of a process that is not linear. */
export interface CurvedStep {
  f(x: Vector): Vector;
  /** At the mean. */
  A(): Matrix;
  readonly Q: Matrix;
}

/** A steady motion depends on the step alone, and gives the same object for the same step. */
export type Motion =
  | {
      readonly linear: (now: Moment, place: Place) => LinearProcess;
      readonly curved?: undefined;
      readonly isSteady?: boolean;
    }
  | {
      readonly curved: (belief: Gaussian, now: Moment) => CurvedStep;
      readonly linear?: undefined;
      readonly isSteady?: false;
    };

/** Evenly spaced times differ by a few lengths of step, through rounding. */
export const STEPS_KEPT = 4;

function byStep(make: (now: Moment, place: Place) => LinearProcess): Motion {
  const steps = new Float64Array(STEPS_KEPT).fill(NaN);
  const processes: LinearProcess[] = [];
  let oldest = 0;
  return {
    isSteady: true,
    linear(now, place) {
      for (let i = 0; i < STEPS_KEPT; i++) if (steps[i] === now.dt) return processes[i];
      const process = (processes[oldest] = make(now, place));
      steps[oldest] = now.dt;
      oldest = (oldest + 1) % STEPS_KEPT;
      return process;
    },
  };
}

export function motionOf(model: ProcessModel, start: Gaussian): Motion {
  checkRecord("model", model, "a process");
  const kind = theOneOf("model", model, ["process", "A", "f", "F", "rate"]);
  const n = start.P.rows;
  if (kind !== "f" && kind !== "rate" && start.x.length !== n)
    throw new ArgumentError(kind, "cannot move a rotation. Give f or rate");
  if (model.B !== undefined && kind !== "A" && kind !== "F")
    throw new ArgumentError("B", `goes with A or F, not with ${kind}`);
  if (kind === "process") return fromProcess(model, n);

  const Q = varying(model, "Q", (given) => asOwnCovariance("Q", given, n));
  if (kind === "A" || kind === "F") {
    const A = varying(model, kind, (given) => asOwnMatrix(kind, given, n, n));
    const B = model.B && varying(model, "B", (given) => asOwnMatrix("B", given, n));
    function make(now: Moment, place: Place): LinearProcess {
      if (kind === "A") return {A: A(now, place), B: B?.(now, place), Q: Q(now, place)};
      const middle = {...now, t: now.t - now.dt / 2};
      return discretise(A(middle, place), Q(middle, place), now.dt, B?.(middle, place));
    }
    return [model[kind], model.B, model.Q].some((part) => typeof part === "function") ? {linear: make} : byStep(make);
  }

  const jacobian = jacobianOf(model, n);
  const value = vectorFunction(model, kind, kind === "f" ? start.x.length : n);
  const noise = (x: Vector, now: Moment): Matrix => Q(now, {mean: () => x.slice()});
  const {maxStep = Infinity} = model;
  if (typeof maxStep !== "number" || !(maxStep > 0))
    throw new ArgumentError("maxStep", `must be a length of time above 0, not ${describe(maxStep)}`);
  return {
    curved(belief, now) {
      if (kind === "rate") return integrate({rate: value, jacobian, density: noise, maxStep}, belief, now);
      const f = (x: Vector): Vector => value(x, now);
      return {f, A: () => jacobian?.(belief.x, now, n) ?? slopesAt(belief, f, belief.space), Q: noise(belief.x, now)};
    },
  };
}

function fromProcess(model: ProcessModel, n: number): Motion {
  checkFunction("process", model.process);
  if (model.Q !== undefined) throw new ArgumentError("Q", "comes from process(dt), so the model must not have another");
  return byStep(({dt}) => {
    const given = model.process?.(dt) as LinearProcessLike;
    checkRecord("process(dt)", given, "A and Q");
    if (given.space && !(model as {space?: unknown}).space)
      throw new ArgumentError("space", "must be on the model, and not only on what process(dt) returns");
    return {
      A: asOwnMatrix("A", given.A, n, n),
      B: given.B && asOwnMatrix("B", given.B, n),
      Q: asOwnCovariance("Q", given.Q, n),
    };
  });
}
