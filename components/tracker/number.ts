import {checkNumber} from "../math/checks.js";
import {ArgumentError} from "../math/errors.js";
import {checkRecord} from "../math/given.js";
import {scalar} from "../math/matrix.js";
import {level} from "../models/line-motion.js";
import type {Options} from "./model.js";
import {Tracker} from "./tracker.js";

export interface NumberOptions extends Pick<Options, "gate" | "patience"> {
  /** The standard deviation of a reading's error. */
  readonly noise: number;
  /** The standard deviation of the true value's change in one unit of time. */
  readonly drift: number;
}

/**
 * Smooths one noisy number. Give the result each reading, and it returns the estimate. Readings are one unit of time
 * apart, so it suits `map`; for uneven times use its `at(t, reading)`.
 */
export function smoothNumber(options: NumberOptions): {
  (reading: number | null): number;
  at(t: number, reading: number | null): number;
} {
  checkRecord("options", options, "noise and drift");
  const {noise, drift, gate, patience} = options;
  checkNumber("noise", noise);
  checkNumber("drift", drift);
  if (noise <= 0) throw new ArgumentError("noise", `must be above 0, not ${noise}`);
  if (drift < 0) throw new ArgumentError("drift", `must not be negative, but is ${drift}`);
  const R = scalar(noise ** 2);
  const model = {process: (dt: number) => level(drift ** 2, dt), sensors: {reading: {H: scalar(1), R}}};
  let tracker: Tracker | undefined;
  let latest = -1;

  function at(t: number, reading: number | null): number {
    if (tracker) {
      tracker.observe("reading", t, reading);
    } else {
      if (reading === null)
        throw new ArgumentError("reading", "cannot be missing the first time, as there is nothing to go on");
      checkNumber("reading", reading);
      tracker = new Tracker(model, {t, x: [reading], P: R}, {gate, patience});
    }
    latest = t;
    return tracker.estimate().x[0];
  }
  return Object.assign((reading: number | null) => at(latest + 1, reading), {at});
}
