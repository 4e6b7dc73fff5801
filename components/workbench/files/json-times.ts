import {DAY} from "./dates.js";
import type {Cell} from "./table.js";
import {quoted} from "./tally.js";
import {dateWriter, isoDuration} from "./typed-cells.js";

// JSON has no dates. pandas writes them, and durations, as counts of milliseconds unless it is told otherwise.

/** How a column is to be named and written, and what was assumed. */
export interface Recasting {
  readonly name: string;
  readonly write?: (cell: Cell) => Cell;
  readonly note?: string;
}

const TICKS = {seconds: 1, milliseconds: 1e3, microseconds: 1e6, nanoseconds: 1e9};
type Tick = keyof typeof TICKS;
/** pandas holds dates from 1677 to 2262. */
const FARTHEST_SECONDS = 9.3e9;
/** Counts from here on are of milliseconds since 1973, or of finer ticks. */
const LEAST_RECENT = 1e11;
const DATE_NAME = /^(?:t|ts|ds|day|month|year|period|when)$|time|date|stamp|epoch/i;
const OWN_UNIT = /[[(].+[\])]$|[ _](?:[mµun]?s|sec\w*|usec|nanos|micros)$/i;

function asDates(name: string, tick: Tick, farthest: number): Recasting {
  const write = dateWriter();
  return {
    name,
    write: (cell) => (typeof cell === "number" ? write(cell / TICKS[tick]) : cell),
    note:
      tick === "milliseconds" && farthest >= LEAST_RECENT
        ? undefined
        : `${quoted(name)} was read as ${tick} since 1970.`,
  };
}

function extentOf(counts: readonly number[]): {least: number; nearest: number; farthest: number} {
  let [least, nearest, farthest] = [Infinity, Infinity, 0];
  for (const count of counts) {
    least = Math.min(least, count);
    nearest = Math.min(nearest, Math.abs(count));
    farthest = Math.max(farthest, Math.abs(count));
  }
  return {least, nearest, farthest};
}

const coarsestTick = (farthest: number): Tick | undefined =>
  (["milliseconds", "microseconds", "nanoseconds"] as const).find((tick) => farthest / TICKS[tick] < FARTHEST_SECONDS);

/** ISO 8601 durations become seconds. */
export function recastDurations(name: string, example: Cell): Recasting | undefined {
  if (typeof example !== "string" || !/^-?P.*T/.test(example) || Number.isNaN(isoDuration(example))) return undefined;
  const write = (cell: Cell): Cell => {
    const seconds = isoDuration(String(cell));
    return Number.isNaN(seconds) ? cell : seconds;
  };
  return {name: `${name} (s)`, write};
}

/** The labels of rows are dates if they are large or round enough to be nothing else. */
export function recastIndex(name: string, counts: readonly number[]): Recasting {
  if (counts.length === 0 || !counts.every(Number.isInteger) || OWN_UNIT.test(name)) return {name};
  const {least, nearest, farthest} = extentOf(counts);
  const inStepsOf = (step: number): boolean => counts.every((count) => count % step === 0);
  const tick = coarsestTick(farthest);
  const isDaysInSeconds = inStepsOf(DAY) && !inStepsOf(1000 * 3600) && farthest < FARTHEST_SECONDS;
  if (isDaysInSeconds && (least < 0 || least > 1e8)) return asDates(name, "seconds", farthest);
  // Round counts that begin near zero are durations, unless they go by months.
  const isMonthly = inStepsOf(1000 * DAY) && farthest / counts.length > 10_000 * DAY;
  const isFarOut = nearest >= 1e8 || (least < 0 && farthest >= 1e8) || isMonthly;
  if (tick && (nearest >= LEAST_RECENT || (inStepsOf(1000) && isFarOut) || least < -FARTHEST_SECONDS))
    return asDates(name, tick, farthest);
  if (nearest >= 9e8 || counts.some((count, i) => Math.abs(count - counts[i - 1]) === 1)) return {name};
  if (farthest >= 1000 && (inStepsOf(1000) || (inStepsOf(100) && least < farthest / 2)))
    return {
      name: `${name} (ms)`,
      note: `${quoted(name)} was taken for a duration, which pandas writes in milliseconds.`,
    };
  const advice = `${quoted(name)} has no unit. If it is a duration from pandas, it is in milliseconds.`;
  return {name, note: least === 0 && farthest >= 5 * counts.length ? advice : undefined};
}

/** Recent Unix times are known by their size. Earlier ones are known here: by being negative or round, and by name. */
export function recastEarlyDates(name: string, counts: readonly number[]): Recasting | undefined {
  if (counts.length < 2 || !counts.every(Number.isInteger) || OWN_UNIT.test(name)) return undefined;
  const {least, farthest} = extentOf(counts);
  const tick = coarsestTick(farthest);
  if (!tick || farthest < 1e8) return undefined;
  const inStepsOf = (seconds: number): boolean => counts.every((count) => count % (seconds * TICKS[tick]) === 0);
  const isWholeDays = counts.length > 2 && inStepsOf(DAY);
  const isDate = DATE_NAME.test(name)
    ? isWholeDays || (least < 0 && farthest >= FARTHEST_SECONDS) || (inStepsOf(60) && (least < 0 || least >= 1e8))
    : isWholeDays && least !== 0;
  return isDate ? asDates(name, tick, farthest) : undefined;
}
