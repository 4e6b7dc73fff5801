import {DAY, midnightOf} from "./dates.js";
import {dateWriter, spanWriter} from "./typed-cells.js";

// A workbook holds a time as a number of days. Only the cell's format says that it is one.

export type TimeStyle = "date" | "clock";

const BUILT_IN: readonly [from: number, to: number, TimeStyle][] = [
  [14, 17, "date"],
  [18, 21, "clock"],
  [22, 22, "date"],
  [27, 31, "date"],
  [32, 35, "clock"],
  [36, 36, "date"],
  [45, 47, "clock"],
  [50, 58, "date"],
  [71, 74, "date"],
  [75, 76, "clock"],
  [77, 77, "date"],
  [78, 80, "clock"],
  [81, 81, "date"],
];
/** Quoted and escaped text, padding, and colours, conditions and locales in brackets. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm|a\/p/gi;
/** A count of days beyond this is a date whatever its format shows: in 1927, or 27 years of elapsed time. */
const LONGEST_SPAN = 10_000;
/** Excel counts a 29 February 1900, so earlier days are one out. */
const FALSE_LEAP_DAY = 60;

export function timeStyleOf(id: number, code: string | undefined): TimeStyle | undefined {
  if (code === undefined) return BUILT_IN.find(([from, to]) => id >= from && id <= to)?.[2];
  const [letters] = code.replace(DECORATION, "").split(";");
  if (/[0#?@]/.test(letters.replace(/(s\]?)[.,]0+/gi, "$1"))) return undefined;
  if (/[dy]/i.test(letters)) return "date";
  return /[hs]|\[m/i.test(letters) ? "clock" : /m/i.test(letters) ? "date" : undefined;
}

/** With 15 digits, a recent date is good to 5 µs. A time that close to a tenth of a millisecond is meant to be on it. */
function secondsOfDay(fraction: number): number {
  const seconds = fraction * DAY;
  const round = Math.round(seconds * 1e4) / 1e4;
  return Math.abs(seconds - round) < 5e-6 ? round : seconds;
}

/** Writes the cells of one column and style, given their range. The range tells a date from a clock or a duration. */
export function timeWriter(style: TimeStyle, least: number, most: number, from1904: boolean): (days: number) => string {
  const isSpan = most < LONGEST_SPAN && (style === "clock" || (least >= 0 && least < 1 && most < 366));
  if (isSpan) {
    const write = spanWriter(least * DAY, most * DAY);
    return (days) => write(Math.round(days * DAY * 1e6) / 1e6);
  }
  const [write, origin] = [dateWriter(), from1904 ? midnightOf(1904, 1, 1) : midnightOf(1899, 12, 30)];
  return (days) => {
    // A formula that refers to an empty cell gives 0.
    if (days === 0 && least === 0) return "";
    const day = Math.floor(days);
    const isEarly = !from1904 && least >= 0 && day < FALSE_LEAP_DAY;
    return write(origin + DAY * (isEarly ? day + 1 : day) + secondsOfDay(days - day));
  };
}
