import {checkNumber, describe} from "../math/checks.js";
import {ArgumentError} from "../math/errors.js";
import type {MatrixLike, ReadingLike, VectorLike} from "../math/given-types.js";
import {asVector, checkKeys, checkRecord} from "../math/given.js";
import {checkEvent, observationOf, readingFrom, sensorNamed, type Observation} from "./events.js";
import type {Believed} from "./filter.js";
import {History, tooLate} from "./history.js";
import type {Model, Options, Start} from "./model.js";
import {readSaved, writeSaved, type Saved} from "./saved.js";
import {asNoise} from "./sensors.js";
import {Stepper} from "./stepper.js";

export interface Estimate extends Believed {
  /** Undefined only before the first event, if the start gave no time. */
  readonly t: number | undefined;
}

/** Takes inputs and readings as they arrive. A call that throws changes nothing. */
export class Tracker {
  private readonly stepper: Stepper;
  private readonly history: History;
  private readonly spares: Float64Array[] = [];

  constructor(model: Model, start: Start, options: Options = {}) {
    this.stepper = new Stepper(model, start, options);
    const {history = 0} = options;
    if (typeof history !== "number" || !(history >= 0))
      throw new ArgumentError("history", `must be a length of time, 0 or more, not ${describe(history)}`);
    this.history = new History(this.stepper, history);
  }

  /** Summed over the readings that were used. */
  get logLikelihood(): number {
    return this.stepper.logLikelihood;
  }

  /** The input u acts from the time t until the next input. */
  input(t: number, u: VectorLike): void {
    const checked = asVector("u", u).slice();
    if (this.history.span > 0) this.history.add(checkEvent(this.stepper, {t, u: checked}));
    else this.stepper.advance(this.inOrder(t), checked);
  }

  /** A reading taken at the time t. `null` marks a missing component. `own.R` replaces the sensor's, this once. */
  observe(sensor: string, t: number, z: ReadingLike | number | null, own?: {readonly R?: MatrixLike}): Observation {
    const {stepper, spares} = this;
    const found = sensorNamed(stepper, sensor);
    if (own !== undefined) {
      checkRecord("the last argument", own, "R, as in {R}");
      checkKeys("the last argument", own, ["R"]);
    }
    if (this.history.span > 0) return this.history.add(checkEvent(stepper, {t, sensor, z, R: own?.R})) as Observation;
    try {
      const reading = (spares[found.index] = readingFrom(z, spares[found.index]));
      const R = own?.R === undefined ? undefined : asNoise(own.R);
      return observationOf(stepper, stepper.observe(this.inOrder(t), found, reading, R));
    } catch (error) {
      if (error instanceof ArgumentError) error.message += ` (reading ${JSON.stringify(sensor)} at t = ${t})`;
      throw error;
    }
  }

  /** The belief at the latest event, or its prediction for any later time. Asking changes nothing. */
  estimate(t?: number): Estimate {
    const latest = this.stepper.t;
    if (t !== undefined) checkNumber("t", t);
    if (t !== undefined && t < latest)
      throw new ArgumentError(
        "t",
        `is ${t}, before the latest event at ${latest}. For the past, smooth with trackRecord`,
      );
    return {t: t ?? (Number.isNaN(latest) ? undefined : latest), ...this.stepper.estimate(t ?? latest)};
  }

  /** Plain data, fit for JSON. It holds the state and the history, and not the model or the options. */
  save(): Saved {
    return writeSaved(this.stepper, this.history.entries);
  }

  restore(saved: Saved): void {
    const {present, entries} = readSaved(this.stepper, saved);
    this.stepper.restore(present);
    this.history.entries = this.history.span > 0 ? entries : [];
  }

  private inOrder(t: number): number {
    if (typeof t !== "number" || t * 0 !== 0) checkNumber("t", t);
    if (t < this.stepper.t) throw tooLate(t, this.stepper.t, 0);
    return t;
  }
}

export function createTracker(model: Model, start: Start, options?: Options): Tracker {
  return new Tracker(model, start, options);
}
