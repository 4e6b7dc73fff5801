import {ArgumentError} from "../math/errors.js";
import {applyEvent, observationOf, type CheckedEvent, type Observation} from "./events.js";
import type {Snapshot, Stepper} from "./stepper.js";

export interface Entry {
  readonly event: CheckedEvent;
  readonly before: Snapshot;
}

/** The recent events, each with the state before it, so that a late one can be put in its place. */
export class History {
  entries: Entry[] = [];

  constructor(
    private readonly stepper: Stepper,
    readonly span: number,
  ) {}

  /** Times such as 0.3 − 0.1 are off by rounding, which must not make a reading too late. */
  private earliest(): number {
    const {t} = this.stepper;
    return t - this.span - 4 * Number.EPSILON * Math.max(Math.abs(t), this.span);
  }

  /** If it fails, the tracker is as it was. */
  add(event: CheckedEvent): Observation | undefined {
    const {stepper, entries} = this;
    let place = entries.length;
    while (place > 0 && entries[place - 1].event.t > event.t) place--;
    const present = stepper.snapshot();
    const before = entries[place]?.before ?? present;
    if (event.t < this.earliest()) throw tooLate(event.t, stepper.t, this.span);
    if (event.t < before.t)
      throw new ArgumentError("t", `is ${event.t}, which is before ${before.t}, where the tracker's record begins`);

    const redone: Entry[] = [{event, before}];
    try {
      if (before !== present) stepper.restore(before);
      const fate = applyEvent(stepper, event);
      const observation = fate && observationOf(stepper, fate);
      for (const later of entries.slice(place)) {
        redone.push({event: later.event, before: stepper.snapshot()});
        applyEvent(stepper, later.event);
      }
      entries.length = place;
      for (const entry of redone) entries.push(entry);
      while (entries[0].event.t < this.earliest()) entries.shift();
      return observation;
    } catch (error) {
      stepper.restore(present);
      throw error;
    }
  }
}

export function tooLate(t: number, now: number, span: number): ArgumentError {
  const late = Number((now - t).toPrecision(6));
  return new ArgumentError(
    "t",
    `is ${t}, which is ${late} before the latest event, and the option history allows only ${span}. Nothing has changed`,
  );
}
