import {ArgumentError} from "../../math/errors.js";
import {DAY, midnightOf, writeTime} from "../files/dates.js";
import {select} from "../files/long-arrays.js";
import {TIME_UNITS, timeUnitOf, timeUnitSpelt} from "../files/names.js";
import type {Column} from "../files/table.js";
import {quoted} from "../files/tally.js";
import {fromDigits, guessClock, isElapsed, ticksPerSecond} from "./clock.js";
import type {Setup} from "./setup.js";

/** A column's times: in seconds if they are dates, clock times or counts of elapsed time, and otherwise as written. NaN where there is none. */
export interface Instants {
  readonly kind: "date" | "clock" | "number" | "rows";
  readonly values: Float64Array;
  /** What was guessed or chosen, in the terms of the set-up. */
  readonly clock?: Setup["clock"];
}

/** The time that the model sees as t, and the plots show. */
export interface TimeAxis {
  readonly kind: Instants["kind"];
  readonly label: string;
  readonly unit: string;
  readonly per?: Setup["per"];
  /** The length of the unit, if it is known. */
  readonly seconds?: number;
  place(instant: number): number;
  /** The time as a person would write it. */
  write(t: number): string;
}

const SECONDS = {seconds: 1, minutes: 60, hours: 3600, days: DAY, years: 365.25 * DAY};
const SHORT_UNITS = {seconds: "s", minutes: "min", hours: "h", days: "day", years: "year"};
const LAST_DATE = midnightOf(9999, 12, 31);

export function instantsOf(column: Column | undefined, rows: number, chosen: Setup["clock"] = "auto"): Instants {
  if (!column) return {kind: "rows", values: new Float64Array(rows).map((_, i) => i + 1)};
  if (column.kind === "date" || column.kind === "clock") return {kind: column.kind, values: column.values};
  const clock = chosen === "auto" ? guessClock(column).clock : chosen;
  if (clock === "number") return {kind: "number", values: column.values, clock};
  const ticks = ticksPerSecond(clock);
  const values = column.values.map((value) => (clock === "yyyymmdd" ? fromDigits(value) : value / ticks));
  if (isElapsed(clock)) return {kind: "number", values, clock};
  if (values.some((seconds) => Math.abs(seconds) > LAST_DATE) || values.every(Number.isNaN))
    throw new ArgumentError(`The column ${quoted(column.name)}`, "gives no sensible dates when read that way");
  return {kind: "date", values, clock};
}

/** The median of the steps that are not zero. A record with none counts as having steps of 1. */
export function usualStep(sorted: Float64Array): number {
  const steps = new Float64Array(sorted.length);
  let count = 0;
  for (let i = 1; i < sorted.length; i++) if (sorted[i] > sorted[i - 1]) steps[count++] = sorted[i] - sorted[i - 1];
  return select(steps.subarray(0, count), count >> 1) ?? 1;
}

/** Calendar years, so that each first of January is a whole number. */
function toYears(seconds: number): number {
  const year = new Date(1000 * seconds).getUTCFullYear();
  const [start, end] = [midnightOf(year, 1, 1), midnightOf(year + 1, 1, 1)];
  return year + (seconds - start) / (end - start);
}

function fromYears(years: number): number {
  const year = Math.floor(years);
  const [start, end] = [midnightOf(year, 1, 1), midnightOf(year + 1, 1, 1)];
  return Math.round(1000 * (start + (years - year) * (end - start))) / 1000;
}

export function timeAxis({kind, clock, values: sorted}: Instants, column: Column | undefined, setup: Setup): TimeAxis {
  if (kind === "number" || kind === "rows") {
    const name = column?.name ?? "Row";
    const implied = /^(year|day|row)$/i.test(name) ? name.toLowerCase() : (column && timeUnitOf(column)) || "";
    const unit = isElapsed(clock) ? "s" : setup.timeUnit || column?.unit || implied;
    const known = timeUnitSpelt(unit);
    return {
      kind,
      unit,
      seconds: known && TIME_UNITS[known].seconds,
      label: unit && unit !== name.toLowerCase() ? `${name} (${unit})` : name,
      place: (t) => t,
      write: String,
    };
  }
  const step = usualStep(sorted);
  const guess = step < 3600 || kind === "clock" ? "seconds" : step < 25 * DAY ? "days" : "years";
  const per = setup.per === "auto" ? guess : setup.per;
  const common = {kind, per, unit: SHORT_UNITS[per], seconds: SECONDS[per]};
  if (per === "years" && kind === "date")
    return {...common, label: "Year", place: toYears, write: (t) => writeTime(fromYears(t), kind)};
  const origin = sorted[0];
  return {
    ...common,
    label: `${per[0].toUpperCase()}${per.slice(1)} since ${writeTime(Math.floor(origin), kind)}`,
    place: (seconds) => (seconds - Math.floor(origin)) / SECONDS[per],
    write: (t) => writeTime(Math.floor(origin) + t * SECONDS[per], kind),
  };
}

/** A day, a week and a year on this axis, if it is tied to the calendar. */
export function naturalPeriods({per}: TimeAxis): number[] {
  return per && per !== "auto" ? [DAY, 7 * DAY, SECONDS.years].map((seconds) => seconds / SECONDS[per]) : [];
}
