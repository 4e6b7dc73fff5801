import {ArgumentError} from "../../math/errors.js";
import {DAY, midnightOf, writeTime} from "../../recordings/dates.js";
import type {Column} from "../../recordings/table.js";
import {quoted} from "../../recordings/tally.js";
import type {Setup} from "./setup.js";

/** A column's times: in seconds if they are dates or clock times, and otherwise as written. NaN where there is none. */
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
  place(instant: number): number;
  /** The time as a person would write it. */
  write(t: number): string;
}

const TICKS_PER_SECOND = {s: 1, ms: 1e3, us: 1e6, ns: 1e9};
/** From 1998 to 2100. Smaller counts are more often a device's time since it was switched on. */
const LIKELY_UNIX = [9e8, 4.1e9];
const SECONDS = {seconds: 1, minutes: 60, hours: 3600, days: DAY, years: 365.25 * DAY};
const SHORT_UNITS = {seconds: "s", minutes: "min", hours: "h", days: "day", years: "year"};
const LAST_DATE = midnightOf(9999, 12, 31);

const fromDigits = (value: number): number =>
  midnightOf(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100);

function guessClock({values, name}: Column): Setup["clock"] {
  const known = values.filter((value) => !Number.isNaN(value));
  if (known.every((value) => value > 16e6 && value < 22e6 && !Number.isNaN(fromDigits(value)))) return "yyyymmdd";
  const largest = known.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const smallest = known.reduce((least, value) => Math.min(least, Math.abs(value)), Infinity);
  const saysSo = /unix|epoch|stamp|date/i.test(name);
  const fits = ([, ticks]: [string, number]): boolean =>
    largest / ticks < LIKELY_UNIX[1] && (saysSo ? largest / ticks > 1e8 : smallest / ticks > LIKELY_UNIX[0]);
  return (Object.entries(TICKS_PER_SECOND).find(fits)?.[0] as Setup["clock"] | undefined) ?? "number";
}

export function instantsOf(column: Column | undefined, rows: number, chosen: Setup["clock"] = "auto"): Instants {
  if (!column) return {kind: "rows", values: new Float64Array(rows).map((_, i) => i + 1)};
  if (column.kind === "date" || column.kind === "clock") return {kind: column.kind, values: column.values};
  const clock = chosen === "auto" ? guessClock(column) : chosen;
  if (clock === "number" || clock === "auto") return {kind: "number", values: column.values, clock};
  const values = column.values.map((value) =>
    clock === "yyyymmdd" ? fromDigits(value) : value / TICKS_PER_SECOND[clock],
  );
  if (values.some((seconds) => Math.abs(seconds) > LAST_DATE) || values.every(Number.isNaN))
    throw new ArgumentError(`The column ${quoted(column.name)}`, "gives no sensible dates when read that way");
  return {kind: "date", values, clock};
}

/** The median of the steps that are not zero. A record with none counts as having steps of 1. */
export function usualStep(sorted: Float64Array): number {
  const steps = sorted.map((time, i) => (i > 0 ? time - sorted[i - 1] : 0)).filter((step) => step > 0);
  return steps.sort()[steps.length >> 1] ?? 1;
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

export function timeAxis({kind, values: sorted}: Instants, column: Column | undefined, setup: Setup): TimeAxis {
  if (kind === "number" || kind === "rows") {
    const name = column?.name ?? "Row";
    const unit = setup.timeUnit || column?.unit || (/^(year|day|row)$/i.test(name) ? name.toLowerCase() : "");
    return {
      kind,
      unit,
      label: unit && unit !== name.toLowerCase() ? `${name} (${unit})` : name,
      place: (t) => t,
      write: String,
    };
  }
  const step = usualStep(sorted);
  const guess = step < 3600 || kind === "clock" ? "seconds" : step < 25 * DAY ? "days" : "years";
  const per = setup.per === "auto" ? guess : setup.per;
  const common = {kind, per, unit: SHORT_UNITS[per]};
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
