import {checkNumber, describe} from "../math/checks.js";
import {ArgumentError, attempt, located} from "../math/errors.js";
import {checkGaussian, within, type Gaussian} from "../math/gaussian.js";
import {asGaussian, asVector, checkFunction, checkKeys, checkList, checkRecord} from "../math/given.js";
import {zeroArray, type Matrix} from "../math/matrix.js";
import {sum} from "../math/statistics.js";
import type {Vector} from "../math/vector.js";
import type {Believed, Filter, Knowledge} from "./filter.js";
import {WARY_READINGS, WIDENING, type GateState} from "./gate.js";
import {ModeFilter} from "./mode-filter.js";
import {
  METHODS,
  type Model,
  type Moment,
  type ModeModel,
  type Options,
  type ProcessModel,
  type Start,
} from "./model.js";
import {motionOf} from "./motion.js";
import {sensorsOf, type Sensor} from "./sensors.js";
import {SingleFilter} from "./single-filter.js";
import {asOwnMatrix, varying} from "./varying.js";
import {forgetting, jumpOf} from "./widening.js";

/** What became of a reading. "recovered" means that it was used after the filter had widened its belief. */
export type Fate = "empty" | "used" | "refused" | "recovered";

/** Everything that the next step depends on. */
export interface Snapshot extends Knowledge {
  /** NaN until the first event, if the start gave no time. */
  readonly t: number;
  readonly u: Vector;
  readonly gates: readonly GateState[];
  readonly logLikelihood: number;
}

const OPTIONS = ["method", "maxPasses", "set", "gate", "patience", "history", "plain", "smooth", "skip", "signed"];

function checkOptions(options: Options): void {
  const {method = "ekf", maxPasses = 1, set} = options;
  checkKeys("options", options, OPTIONS);
  if (!METHODS.includes(method))
    throw new ArgumentError("method", `must be one of ${METHODS.join(", ")}, not ${describe(method)}`);
  if (!Number.isInteger(maxPasses) || maxPasses < 1)
    throw new ArgumentError("maxPasses", `must be a whole number, at least 1, not ${describe(maxPasses)}`);
  if (set !== undefined) checkFunction("set", set);
}

function filterFor(model: Model, belief: Gaussian, start: Start, options: Options): Filter {
  function single(process: ProcessModel): SingleFilter {
    const motion = motionOf(process, belief);
    if (options.method === "kf" && motion.curved)
      throw new ArgumentError("method", '"kf" needs a linear process, and not f or rate. Use "ekf", "iekf" or "ukf"');
    return new SingleFilter(motion, belief, options);
  }
  const {modes} = model as ModeModel;
  if (modes === undefined) return single(model as ProcessModel);
  checkList("modes", modes);
  if (modes.length === 0) throw new ArgumentError("modes", "must hold at least one process");
  const shares = asVector("probabilities", start.probabilities ?? modes.map(() => 1), modes.length);
  if (shares.some((share) => share < 0) || sum(shares) === 0)
    throw new ArgumentError("probabilities", "must not be negative, and must not all be zero");
  return new ModeFilter(
    modes.map((mode, j) => located(`in mode ${j}`, () => single(mode))),
    varying(model as ModeModel, "transition", (given) => asOwnMatrix("transition", given, modes.length, modes.length)),
    shares.map((share) => Math.log(share / sum(shares))),
  );
}

/** A model and a filter, taken through events that are in order of time. Nothing here checks a reading's numbers. */
export class Stepper {
  readonly filter: Filter;
  readonly sensors: readonly Sensor[];
  readonly start: Gaussian;
  t = NaN;
  /** Summed over the readings that were used. */
  logLikelihood = 0;
  private u: Vector;
  private readonly now: {t: number; dt: number; u: Vector} = {t: NaN, dt: NaN, u: []};

  constructor(model: Model, start: Start, options: Options = {}) {
    checkRecord("model", model, "a process and sensors");
    checkRecord("options", options, "a method, a gate and so on");
    checkOptions(options);
    const belief = asGaussian(start, model.space);
    checkGaussian(belief);
    if (belief.x.length === 0) throw new ArgumentError("x", "must hold at least one state");
    if (start.t !== undefined) checkNumber("t", start.t);
    this.start = within(belief.space, belief.x, belief.P);
    this.t = start.t ?? NaN;
    this.u = asVector("u", start.u ?? []).slice();
    this.filter = filterFor(model, this.start, start, {...options});
    this.sensors = sensorsOf(model, this.start, options);
    const curved = options.method === "kf" && this.sensors.find(({h}) => h);
    if (curved)
      throw new ArgumentError(
        "method",
        `"kf" needs H, and the sensor ${JSON.stringify(curved.name)} has h. Use "ekf", "iekf" or "ukf"`,
      );
  }

  private momentAt(t: number, u: Vector | undefined): Moment {
    const {now} = this;
    if (u && this.u.length > 0 && u.length !== this.u.length)
      throw new ArgumentError("u", `must have length ${this.u.length}, as before, not ${u.length}`);
    now.t = t;
    now.dt = t > this.t ? t - this.t : 0;
    now.u = u && this.u.length === 0 ? zeroArray(u.length) : this.u;
    return now;
  }

  /** Predicts up to t on the input so far. A new input acts from t on. */
  private reach(t: number, u: Vector | undefined): void {
    const now = this.momentAt(t, u);
    try {
      this.filter.predict(now);
    } catch (error) {
      if (error instanceof ArgumentError && now.u.length === 0 && /^(f|rate)\(x\) must be finite/.test(error.message))
        error.message += ". If it reads u, note that no input has been given yet";
      throw error;
    }
    if (u) this.now.u = u;
  }

  private commit(isCorrected: boolean): void {
    this.filter.commit(isCorrected);
    this.t = this.now.t;
    this.u = this.now.u;
    if (isCorrected) this.logLikelihood += this.filter.logLikelihood;
  }

  advance(t: number, u?: Vector): void {
    this.reach(t, u);
    this.commit(false);
  }

  /** NaN in z marks a missing component. */
  observe(t: number, sensor: Sensor, z: Float64Array, R?: Matrix, u?: Vector, isGated = true): Fate {
    const {filter} = this;
    const {gate} = sensor;
    if (R || u || !filter.predictAndCorrect?.(sensor, z, this.momentAt(t, u))) {
      this.reach(t, u);
      filter.correct(sensor, z, R, this.now);
    }
    let fate: Fate = filter.components > 0 ? "used" : "empty";
    if (gate.isOn && isGated && fate === "used") {
      const isPlausible = filter.squaredDistance <= gate.limit(filter.components);
      if (!isPlausible)
        fate = gate.refused >= (gate.wary > 0 ? 1 : gate.patience) ? this.recover(sensor, z, R) : "refused";
      gate.refused = isPlausible ? 0 : gate.refused + 1;
      gate.wary = fate === "recovered" ? WARY_READINGS : Math.max(gate.wary - 1, 0);
    }
    this.commit(fate === "used" || fate === "recovered");
    return fate;
  }

  /**
   * First it supposes a jump in what the sensor reads, and widens that until the reading is an ordinary one. If that
   * did not help, something else is wrong. It then forgets the past a step at a time.
   */
  private recover(sensor: Sensor, z: Float64Array, R: Matrix | undefined): Fate {
    const {filter, now} = this;
    const {value: isJump} = attempt(() => {
      for (let tries = 0; tries < WIDENING.tries && sensor.gate.wary === 0; tries++) {
        filter.widen(jumpOf(WIDENING.factor ** tries));
        filter.correct(sensor, z, R, now);
        if (filter.squaredDistance <= filter.components) return true;
      }
      return false;
    });
    if (isJump) return "recovered";
    filter.widen(forgetting);
    filter.correct(sensor, z, R, now);
    return "recovered";
  }

  /** The belief at a time from now on. It changes nothing. */
  estimate(t: number): Believed {
    this.reach(t, undefined);
    return this.filter.predicted();
  }

  snapshot(): Snapshot {
    const {t, u, logLikelihood} = this;
    const gates = this.sensors.map(({gate: {refused, wary}}) => ({refused, wary}));
    return {...this.filter.knowledge(), t, u, gates, logLikelihood};
  }

  restore(snapshot: Snapshot): void {
    this.filter.restore(snapshot);
    ({t: this.t, u: this.u, logLikelihood: this.logLikelihood} = snapshot);
    this.sensors.forEach(({gate}, i) => ({refused: gate.refused, wary: gate.wary} = snapshot.gates[i]));
  }
}
