import type {Meaning} from "./cells.js";
import {writeTime} from "./dates.js";
import type {Readings} from "./numbers.js";
import {FileError, type Cell, type Column, type ReadOptions} from "./table.js";
import {quoted} from "./tally.js";

// "1,234", "03/04/2024" and "00:15" each have two readings. The whole column is surveyed before one is chosen.

/** Which of a cell's two readings holds: 0 for the decimal point, the day first or hours, 1 for the other. */
export type Side = 0 | 1;

interface Evidence {
  /** How many cells can be read only one way. */
  readonly only: [number, number];
  /** The first cell that means something different each way. */
  doubt?: {readonly row: number; readonly text: string; readonly readings: Readings};
}

export interface Survey {
  readonly counts: Record<Meaning["kind"], number>;
  readonly numbers: Evidence;
  readonly dates: Evidence;
  readonly clocks: Evidence;
  unit?: string;
  /** Of the numbers with no mark at all: how many there are, and how many have three digits. */
  whole: number;
  hundreds: number;
  /** The largest doubtful number, read as a decimal. */
  largestDoubt: number;
}

export function emptySurvey(): Survey {
  const counts = {missing: 0, text: 0, number: 0, date: 0, clock: 0};
  return {
    counts,
    numbers: {only: [0, 0]},
    dates: {only: [0, 0]},
    clocks: {only: [0, 0]},
    whole: 0,
    hundreds: 0,
    largestDoubt: 0,
  };
}

export function note(survey: Survey, {kind, readings, unit}: Meaning, cell: Cell, row: number): void {
  survey.counts[kind]++;
  if (kind === "missing" || kind === "text") return;
  const evidence = kind === "number" ? survey.numbers : kind === "date" ? survey.dates : survey.clocks;
  const [first, second] = readings;
  survey.unit ??= unit;
  if (Number.isNaN(first) || Number.isNaN(second)) {
    evidence.only[Number.isNaN(first) ? 1 : 0]++;
  } else if (first !== second) {
    evidence.doubt ??= {row, text: String(cell).trim(), readings};
    survey.largestDoubt = Math.max(survey.largestDoubt, Math.min(Math.abs(first), Math.abs(second)));
  } else {
    survey.whole++;
    if (Math.abs(first) >= 100 && Math.abs(first) < 1000) survey.hundreds++;
  }
}

export function kindOf({counts}: Survey): Column["kind"] {
  const [kind] = (["number", "date", "clock"] as const).toSorted((a, b) => counts[b] - counts[a]);
  return counts[kind] > 0 && counts[kind] >= counts.text ? kind : "text";
}

function majority({only}: Evidence): Side | undefined {
  return only[0] + only[1] === 0 ? undefined : only[0] >= only[1] ? 0 : 1;
}

/** What the file's other columns show, if they agree. */
function consensus(others: readonly Evidence[]): Side | undefined {
  const sides = new Set(others.flatMap((evidence) => majority(evidence) ?? []));
  return sides.size === 1 ? [...sides][0] : undefined;
}

export function decimalSide(survey: Survey, all: readonly Survey[], {decimal}: ReadOptions, separator?: string): Side {
  if (decimal) return decimal === "comma" ? 1 : 0;
  const known = majority(survey.numbers) ?? consensus(all.map(({numbers}) => numbers));
  const {doubt} = survey.numbers;
  if (known !== undefined || !doubt) return known ?? 0;
  const hasPoint = doubt.text.includes(".");
  if (hasPoint && separator === "comma") return 0;
  // Among 963 and 813, "1,120" is over a thousand.
  if (survey.whole > 0 && survey.hundreds >= 0.8 * survey.whole && survey.largestDoubt < 100) return hasPoint ? 1 : 0;
  if (hasPoint && separator !== "semicolon") return 0;
  throw new FileError(
    `has ${quoted(doubt.text)} in row ${doubt.row}, and nothing in it shows which mark is the decimal one`,
    {
      option: "decimal",
      answers: {point: `Decimal point: ${doubt.readings[0]}`, comma: `Decimal comma: ${doubt.readings[1]}`},
    },
  );
}

export function dateSide({dates}: Survey, all: readonly Survey[], {dateOrder}: ReadOptions): Side {
  if (dateOrder) return dateOrder === "month-first" ? 1 : 0;
  const known = majority(dates) ?? consensus(all.map((survey) => survey.dates));
  if (known !== undefined || !dates.doubt) return known ?? 0;
  const {text, row, readings} = dates.doubt;
  const [dayFirst, monthFirst] = readings.map((seconds) => writeTime(seconds, "date"));
  throw new FileError(`has the ambiguous date ${quoted(text)} in row ${row}: the day or the month may come first`, {
    option: "dateOrder",
    answers: {"day-first": `Day first: ${dayFirst}`, "month-first": `Month first: ${monthFirst}`},
  });
}

/** A clock with two parts is taken for hours and minutes, unless it starts from zero as a stopwatch does. */
export function clockSide({clocks: {doubt}}: Survey, all: readonly Survey[], {clockParts}: ReadOptions): Side {
  if (clockParts) return clockParts === "minutes" ? 1 : 0;
  if (!doubt || doubt.readings[0] >= 3600 || all.some((survey) => kindOf(survey) === "date")) return 0;
  throw new FileError(`has the ambiguous time ${quoted(doubt.text)} in row ${doubt.row}`, {
    option: "clockParts",
    answers: {hours: "Hours and minutes", minutes: "Minutes and seconds"},
  });
}
