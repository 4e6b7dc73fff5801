import {DAY} from "../files/dates.js";

/** Each with the least number of it that is worth writing. */
const UNITS: readonly [name: string, seconds: number, least: number][] = [
  ["years", 365.25 * DAY, 2],
  ["days", DAY, 2],
  ["h", 3600, 2],
  ["min", 60, 2],
  ["s", 1, 0.1],
  ["ms", 1e-3, 0.1],
  ["µs", 1e-6, 0.1],
  ["ns", 1e-9, 0],
];

export const writeRounded = (value: number): string => value.toLocaleString("en-GB", {maximumSignificantDigits: 4});

/** A length of time in the unit that suits it. */
export function writeSeconds(seconds: number): string {
  if (seconds === DAY) return "1 day";
  const [name, size] = (seconds > 0 && UNITS.find(([, each, least]) => seconds >= least * each)) || ["s", 1];
  return `${writeRounded(seconds / size)} ${name}`;
}

/** "at 50 Hz", or "one every 5 min". */
export function writeRate(step: number): string {
  if (step > 1.001) return `one every ${writeSeconds(step)}`;
  const [prefix, size] = step < 1e-6 ? ["M", 1e6] : step < 1e-3 ? ["k", 1e3] : ["", 1];
  return `at ${writeRounded(Number((1 / step / size).toPrecision(3)))} ${prefix}Hz`;
}
