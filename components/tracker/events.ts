import {checkNumber, checkVector, describe} from "../math/checks.js";
import {ArgumentError} from "../math/errors.js";
import type {MatrixLike, ReadingLike, VectorLike} from "../math/given-types.js";
import {asArray, asVector, checkRecord} from "../math/given.js";
import {allocate} from "../math/kernels.js";
import type {Matrix} from "../math/matrix.js";
import type {Vector} from "../math/vector.js";
import {asNoise, type Sensor} from "./sensors.js";
import type {Fate, Stepper} from "./stepper.js";

/** An input, a reading, both, or just a time at which an estimate is wanted. */
export interface Event {
  readonly t: number;
  readonly u?: VectorLike;
  readonly sensor?: string;
  /** `null` marks a missing component. */
  readonly z?: ReadingLike | number | null;
  /** For this reading only. */
  readonly R?: MatrixLike;
}

/** The same, checked, and copied so that the caller may reuse its arrays. */
export interface CheckedEvent {
  readonly t: number;
  readonly u?: Vector;
  readonly reading?: {readonly sensor: Sensor; readonly z: Float64Array; readonly R?: Matrix};
}

/** What the filter made of a reading. */
export interface Observation {
  readonly fate: Fate;
  /** The reading less its prediction, with `null` for a missing component. */
  readonly innovation: readonly (number | null)[];
  /** The NIS. */
  readonly squaredDistance: number;
  readonly logLikelihood: number;
}

export function sensorNamed({sensors}: Stepper, name: unknown): Sensor {
  for (let i = 0; i < sensors.length; i++) if (sensors[i].name === name) return sensors[i];
  const names = sensors.map((sensor) => JSON.stringify(sensor.name)).join(", ");
  throw new ArgumentError("sensor", `must be one of ${names}, not ${describe(name)}`);
}

/** With NaN for each gap. It fills `spare` if that is the right length. */
export function readingFrom(given: Event["z"], spare?: Float64Array): Float64Array {
  const z = Array.isArray(given)
    ? given
    : typeof given === "number" || given === null
      ? [given]
      : asArray(given as ReadingLike);
  if (!Array.isArray(z)) checkVector("z", z as Vector);
  const reading = spare?.length === z.length ? spare : new Float64Array(z.length);
  for (let i = 0; i < z.length; i++) {
    const value: unknown = z[i];
    if (value !== null && (typeof value !== "number" || value * 0 !== 0))
      checkVector(
        "z",
        Array.from(z, (each: number | null) => (each === null ? 0 : each)),
      );
    reading[i] = value === null ? NaN : (value as number);
  }
  return reading;
}

export function checkEvent(stepper: Stepper, event: Event): CheckedEvent {
  checkRecord("event", event, "t, and u or sensor and z");
  const {t, u, sensor, z, R} = event;
  checkNumber("t", t);
  return {
    t,
    u: u === undefined ? undefined : asVector("u", u).slice(),
    reading:
      sensor === undefined && z === undefined
        ? undefined
        : {sensor: sensorNamed(stepper, sensor), z: readingFrom(z), R: R === undefined ? undefined : asNoise(R)},
  };
}

export function applyEvent(stepper: Stepper, {t, u, reading}: CheckedEvent): Fate | undefined {
  if (reading) return stepper.observe(t, reading.sensor, reading.z, reading.R, u);
  stepper.advance(t, u);
  return undefined;
}

export function observationOf({filter}: Stepper, fate: Fate): Observation {
  const values = filter.innovation;
  // A literal is much quicker to make than an array whose length is not known.
  const innovation: (number | null)[] = values.length === 1 ? [NaN] : allocate(values.length);
  for (let i = 0; i < values.length; i++) innovation[i] = values[i];
  const {squaredDistance, logLikelihood} = filter;
  if (filter.components === innovation.length) return {fate, innovation, squaredDistance, logLikelihood};
  return {
    fate,
    innovation: innovation.map((value) => (Number.isNaN(value) ? null : value)),
    squaredDistance,
    logLikelihood,
  };
}
