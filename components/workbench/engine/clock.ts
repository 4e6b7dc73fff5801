import {DAY, midnightOf} from "../files/dates.js";
import {hasTimeName, timeUnitOf} from "../files/names.js";
import type {Column} from "../files/table.js";
import {quoted} from "../files/tally.js";
import {doubtAbout, type Doubt} from "./doubt.js";
import {cadenceOf, profileOf} from "./profile.js";
import type {Setup} from "./setup.js";
import {writeSeconds} from "./spans.js";

// What a column of numbers counts: Unix time, the time since a device was switched on, or something of its own.

export type Clock = Exclude<Setup["clock"], "auto">;
type Tick = keyof typeof TICKS_PER_SECOND;

const TICKS_PER_SECOND = {s: 1, ms: 1e3, us: 1e6, ns: 1e9};
const TICK_NAMES = {s: "Seconds", ms: "Milliseconds", us: "Microseconds", ns: "Nanoseconds"};
const TICKS = Object.keys(TICKS_PER_SECOND) as Tick[];
/** From 1998 to 2100. Smaller counts are more often a device's time since it was switched on. */
const LIKELY_UNIX = [9e8, 4.1e9];
const EARLIEST_NAMED_UNIX = 1e8;
/** In minutes and in days. */
const CALENDAR_STEPS = [
  ...[1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 30, 60, 120, 180, 240, 360, 480, 720].map((minutes) => 60 * minutes),
  ...[1, 2, 3, 4, 5, 7, 8, 10, 14, 15, 16, 28, 29, 30, 31, 91, 92, 182, 365].map((days) => DAY * days),
];

export const isElapsed = (clock?: Setup["clock"]): boolean => !!clock?.endsWith("-elapsed");
export const ticksPerSecond = (clock: Clock): number => TICKS_PER_SECOND[clock.replace("-elapsed", "") as Tick];
export const fromDigits = (value: number): number =>
  midnightOf(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100);

const isCalendarStep = (seconds: number): boolean => CALENDAR_STEPS.some((step) => Math.abs(seconds / step - 1) < 0.01);

function unixTick(column: Column, earliest: number, among = TICKS): Tick | undefined {
  const {least, most} = profileOf(column);
  const largest = Math.max(most, -least);
  const smallest = earliest === EARLIEST_NAMED_UNIX ? largest : least > 0 ? least : Math.max(-most, 0);
  return among.find(
    (tick) => largest / TICKS_PER_SECOND[tick] < LIKELY_UNIX[1] && smallest / TICKS_PER_SECOND[tick] > earliest,
  );
}

export interface ClockGuess {
  readonly clock: Clock;
  readonly isDoubtful?: boolean;
  /** The Unix time that the size of the numbers would allow. */
  readonly unix?: Tick;
}

/** A count from boot may be as large as Unix time in a coarser unit. Its steps then make no sense on a calendar. */
function unixOrBoot(column: Column, unix: Tick, isNamed: boolean): ClockGuess {
  const {step, isSteady} = cadenceOf(column);
  const seconds = step / TICKS_PER_SECOND[unix];
  const isRecent = unix === unixTick(column, LIKELY_UNIX[0]);
  if (/unix|epoch|date|utc/i.test(column.name) || !profileOf(column).isWhole) return {clock: unix};
  const isCalendar = isCalendarStep(seconds);
  const boot = unix !== "s" || step >= 2e6 ? "ns-elapsed" : step < 100 ? "ms-elapsed" : "us-elapsed";
  if (!isRecent) {
    if (isCalendar && seconds >= DAY) return {clock: unix};
    return {clock: (isCalendar || (isNamed && seconds < 200)) && unix !== "us" ? unix : boot, isDoubtful: true, unix};
  }
  if (!(seconds > 200) || isCalendar || !isSteady || unix === "us" || unix === "ns") return {clock: unix};
  return {clock: isNamed || seconds < 900 ? unix : boot, isDoubtful: true, unix};
}

/** Whole numbers under a name such as "timestamp". PX4 counts microseconds, ROS nanoseconds and Arduino milliseconds. */
function bootOrPlain(column: Column): ClockGuess {
  const {least, most, isWhole} = profileOf(column);
  const {step, isSteady} = cadenceOf(column);
  const isStamp = /stamp|uptime|boot|tick/i.test(column.name);
  const isUnnamed = /^column \d+$/.test(column.name);
  if (
    !isWhole ||
    !(isSteady || (isStamp && step >= 500)) ||
    !(isUnnamed || hasTimeName(column) || /^(?:now|clk)$/i.test(column.name)) ||
    /year|yr|jahr|day|date/i.test(column.name)
  )
    return {clock: "number"};
  if (step >= 2e6 && !isCalendarStep(step)) return {clock: "ns-elapsed", isDoubtful: true};
  if (isStamp && step >= (least >= 1e6 ? 500 : 2500) && !isCalendarStep(step))
    return {clock: "us-elapsed", isDoubtful: true};
  // A table made by hand starts near zero, or holds years. A device has been running for a while by its first reading.
  const mayBeYears = least > 1500 && most < 2200;
  const startsLate = least >= 100 && !mayBeYears;
  if (step < 2) return {clock: "number", isDoubtful: isStamp && startsLate};
  const isLong = isUnnamed && most >= 1000 && !mayBeYears;
  return {clock: "number", isDoubtful: isStamp || startsLate || isLong || (step >= 1000 && !isCalendarStep(step))};
}

/** `isNamed` if the set-up names the column. Its Q is then in the column's own unit, so a plain count is left as one. */
export function guessClock(column: Column, isNamed = false): ClockGuess {
  const {least, most} = profileOf(column);
  const unit = timeUnitOf(column);
  const tick = TICKS.find((each) => each === unit?.replace("µ", "u"));
  const isDigits = (value: number): boolean => Number.isNaN(value) || !Number.isNaN(fromDigits(value));
  if (least > 16e6 && most < 22e6 && column.values.every(isDigits)) return {clock: "yyyymmdd"};
  const unix = unixTick(column, /unix|epoch|stamp|date/i.test(column.name) ? EARLIEST_NAMED_UNIX : LIKELY_UNIX[0]);
  const converted = (guess: ClockGuess): ClockGuess =>
    isNamed && !unix && isElapsed(guess.clock) ? {...guess, clock: "number"} : guess;
  if (tick && tick !== "s") {
    const earliest = /unix|epoch|date|utc/i.test(column.name) ? EARLIEST_NAMED_UNIX : LIKELY_UNIX[0];
    return converted({clock: unixTick(column, earliest, [tick]) ?? `${tick}-elapsed`});
  }
  if (unit || column.unit) return {clock: unix ?? "number"};
  return unix ? unixOrBoot(column, unix, isNamed) : converted(bootOrPlain(column));
}

/** Each answer says how long it would make the record, which the reader is likely to know. */
export function clockDoubt(column: Column, {clock, unix}: ClockGuess): Doubt {
  const {least, most} = profileOf(column);
  const lasting = (tick: Tick): string => writeSeconds((most - least) / TICKS_PER_SECOND[tick]);
  const {step} = cadenceOf(column);
  const likely = TICKS.filter((tick) => {
    const seconds = step / TICKS_PER_SECOND[tick];
    return clock === `${tick}-elapsed` || (seconds >= 2e-5 && seconds <= 5000);
  });
  return doubtAbout("clock", clock, `${quoted(column.name)} does not give its unit. What does it count?`, [
    ...likely.map((tick) => [`${tick}-elapsed`, `${TICK_NAMES[tick]}: ${lasting(tick)} in all`] as const),
    ...(unix ? [[unix, `Unix time: ${lasting(unix)} in all`] as const] : []),
    ["number", "Plain numbers"],
  ]);
}
