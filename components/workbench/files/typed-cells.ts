import {DAY, writeTime} from "./dates.js";
import type {Cell} from "./table.js";

// A structured format knows what its values are. These write them as cells that can be read in only one way.

const ISO_DURATION = /^(-?)P(?=.*\d)(?:(-?[\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
/** A clock has two digits for its hours. */
const LONGEST_CLOCK = 100 * 3600;
const TWO_DIGITS = Array.from({length: 100}, (_, value) => String(value).padStart(2, "0"));

/** A number written with a decimal point. Anything else stays text, to be reported as it was written. */
export function numberCell(text = ""): Cell {
  const value = Number(text);
  return Number.isFinite(value) && (value !== 0 || text.trim()) ? value : text.trim();
}

function clockOf(microseconds: number): string {
  const [whole, rest] = [Math.floor(microseconds / 1e6), microseconds % 1e6];
  const fraction = rest === 0 ? "" : `.${String(1e6 + rest).slice(1, rest % 1000 === 0 ? 4 : 7)}`;
  return `${TWO_DIGITS[Math.floor(whole / 3600)]}:${TWO_DIGITS[Math.floor(whole / 60) % 60]}:${TWO_DIGITS[whole % 60]}${fraction}`;
}

/** Writes seconds since 1970. Working out the day is slow, so it is kept from one cell to the next. */
export function dateWriter(): (seconds: number) => string {
  let [midnight, day] = [NaN, ""];
  return (seconds) => {
    const start = DAY * Math.floor((seconds + 5e-7) / DAY);
    if (start !== midnight) [midnight, day] = [start, writeTime(start, "date")];
    const microseconds = Math.round(1e6 * (seconds - start));
    return microseconds > 0 ? `${day} ${clockOf(microseconds)}` : day;
  };
}

/** Writes spans in the given range of seconds: as a clock that runs on past 24 if they fit one, or else as seconds. */
export function spanWriter(least: number, most: number): (seconds: number) => string {
  if (least >= 0 && most < LONGEST_CLOCK - 1) return (seconds) => clockOf(Math.round(1e6 * seconds));
  // Three decimals could be taken for thousands.
  return (seconds) => `${Number.isInteger(seconds) ? seconds : seconds.toFixed(6)} s`;
}

/** The seconds in a duration such as "P1DT2H0M0.5S", or NaN. */
export function isoDuration(text: string): number {
  const match = ISO_DURATION.exec(text);
  if (!match) return NaN;
  const [days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  return (match[1] ? -1 : 1) * (DAY * days + 3600 * hours + 60 * minutes + seconds);
}
