import {checkNumber, describe} from "../math/checks.js";
import {ArgumentError, attempt, located} from "../math/errors.js";
import {checkFunction, checkList, checkRecord} from "../math/given.js";
import {minimiseInOwnUnits} from "../math/minimise.js";
import {sequence, type Vector} from "../math/vector.js";
import {
  applyEvent,
  checkEvent,
  observationOf,
  sensorNamed,
  type CheckedEvent,
  type Event,
  type Observation,
} from "./events.js";
import type {Model, Options, Start} from "./model.js";
import {Passes} from "./passes.js";
import {Stepper, type Fate} from "./stepper.js";
import type {Estimate} from "./tracker.js";

// A whole record at once: filtering, smoothing, likelihood and fitting.

export interface RecordOptions extends Omit<Options, "history"> {
  readonly smooth?: boolean;
  /** Leaves the first few readings out of the likelihood. After a vague start they score only the guess. */
  readonly skip?: number;
}

/** Each list has an entry for each event, in the order given. */
export interface Tracked {
  readonly filtered: readonly Estimate[];
  readonly smoothed?: readonly Estimate[];
  readonly observations: readonly (Observation | undefined)[];
  readonly logLikelihood: number;
}

interface Placed extends CheckedEvent {
  readonly index: number;
}

/** In order of time. Events at one time keep their order. */
function sorted(stepper: Stepper, events: readonly Event[]): Placed[] {
  checkList("events", events);
  const checked = events.map((event, index) =>
    located(`in event ${index}`, () => ({...checkEvent(stepper, event), index})),
  );
  checked.sort((a, b) => a.t - b.t);
  if (checked[0]?.t < stepper.t)
    throw new ArgumentError(
      "t",
      `is ${checked[0].t} in event ${checked[0].index}, which is before the start at ${stepper.t}`,
    );
  return checked;
}

/** Gives a function that takes each reading's fate, and returns the log-likelihood so far. */
function scorer({filter}: Stepper, skip = 0): (fate: Fate | undefined) => number {
  if (!Number.isInteger(skip) || skip < 0)
    throw new ArgumentError("skip", `must be a whole number of readings, not ${describe(skip)}`);
  let [total, left] = [0, skip];
  return (fate) => ((fate === "used" || fate === "recovered") && left-- <= 0 ? (total += filter.logLikelihood) : total);
}

/** Filters events that may be in any order, and smooths them if asked. */
export function trackRecord(
  model: Model,
  start: Start,
  events: readonly Event[],
  options: RecordOptions = {},
): Tracked {
  const stepper = new Stepper(model, start, options);
  const [ordered, score] = [sorted(stepper, events), scorer(stepper, options.skip)];
  const [filtered, smoothed] = [0, 1].map(() => new Array<Estimate>(events.length));
  const observations = sequence<Observation | undefined>(events.length, () => undefined);
  let fate: Fate | undefined;
  let logLikelihood = 0;
  const passes = new Passes(
    stepper,
    (k) => (fate = located(`in event ${ordered[k].index}`, () => applyEvent(stepper, ordered[k]))),
  );
  Array.from(
    passes.forward(ordered.length, (k) => {
      const {t, index} = ordered[k];
      observations[index] = fate && observationOf(stepper, fate);
      logLikelihood = score(fate);
      filtered[index] = {t, ...stepper.filter.believed()};
    }),
  );
  if (!options.smooth) return {filtered, observations, logLikelihood};
  Array.from(passes.backward((k, slot) => (smoothed[ordered[k].index] = {t: ordered[k].t, ...slot.belief()})));
  return {filtered, smoothed, observations, logLikelihood};
}

export interface FitOptions<Name extends string> extends Omit<RecordOptions, "smooth" | "gate" | "patience"> {
  /** Constants that may change sign, though their guess is positive. Any other positive guess stays positive. */
  readonly signed?: readonly Name[];
}

export interface Fitted<Name extends string> {
  readonly constants: Record<Name, number>;
  readonly logLikelihood: number;
  readonly converged: boolean;
}

/**
 * The constants that make the readings likeliest. They may be anywhere in the model or the start. No gate is used,
 * since refusing every reading would look likeliest of all.
 */
export function fitModel<Name extends string>(
  modelFor: (constants: Record<Name, number>) => Model,
  guess: Readonly<Record<Name, number>>,
  start: Start | ((constants: Record<Name, number>) => Start),
  events: readonly Event[],
  options: FitOptions<Name> = {},
): Fitted<Name> {
  checkFunction("modelFor", modelFor);
  checkRecord("guess", guess, "a number under each constant's name");
  const names = Object.keys(guess) as Name[];
  for (const name of [...names, ...(options.signed ?? [])]) checkNumber(`guess.${name}`, guess[name]);
  const isPositive = (name: Name): boolean => guess[name] > 0 && !options.signed?.includes(name);
  const valueAt = (name: Name, place: number): number =>
    isPositive(name) ? guess[name] * Math.exp(place) : guess[name] + place * (Math.abs(guess[name]) || 1);
  const constantsAt = (places: Vector): Record<Name, number> =>
    Object.fromEntries(names.map((name, i) => [name, valueAt(name, places[i])])) as Record<Name, number>;

  let ordered: Placed[] | undefined;
  function logLikelihoodAt(places: Vector): number {
    const constants = constantsAt(places);
    const stepper = new Stepper(modelFor(constants), typeof start === "function" ? start(constants) : start, options);
    const score = scorer(stepper, options.skip);
    for (const {t, u, reading} of (ordered ??= sorted(stepper, events))) {
      if (reading) score(stepper.observe(t, sensorNamed(stepper, reading.sensor.name), reading.z, reading.R, u, false));
      else stepper.advance(t, u);
    }
    return score(undefined);
  }

  const origin = names.map(() => 0);
  // A fault in the model itself should be reported, not searched around.
  checkNumber("the log-likelihood of the guess", logLikelihoodAt(origin));
  const cost = (places: Vector): number => -(attempt(() => logLikelihoodAt(places)).value ?? -Infinity);
  const reaches = names.map((name) => (isPositive(name) ? 1 : Infinity));
  const {x, value, converged} = minimiseInOwnUnits(cost, origin, reaches);
  return {constants: constantsAt(x), logLikelihood: -value, converged};
}
