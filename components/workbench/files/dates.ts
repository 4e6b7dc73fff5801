import type {Readings} from "./numbers.js";

export const DAY = 86_400;

export interface WrittenTime {
  readonly kind: "date" | "clock";
  /** In seconds, with the day first and with the month first; or for "12:30", as hours and as minutes. A time with no zone is taken as it is written. */
  readonly readings: Readings;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const CLOCK =
  /(?:^|[T_]|,? +)(\d{1,2}):(\d\d)(?::(\d\d))?(?:[.,:](\d+))? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)?(?:([-+])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:-(\d\d)|([-/.])(\d\d?)\3(\d\d?))$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const MONTH_AND_YEAR = /^(\d\d?)\/(\d{4})$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DAY_THEN_NAME = /^(?:(\d\d?)\.?[- ]?)?([a-z]{3,9})\.?[- ]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i;
/** "2 days 03:04:05" from pandas, "2 days, 3:04:05" from Python, "2.03:04:05" from .NET, and "123:04:05". */
const ELAPSED = /^(?:(-?\d+)(?:\s?d(?:ays?)?,?\s\+?|\.)(\d\d?)|(\d{3,6})):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/i;
const ISO_ELAPSED = /^P(?:(\d+)D)?T(?=\d)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;

/** NaN if the calendar has no such day. */
export function midnightOf(year: number, month: number, day: number): number {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 : NaN;
}

/** Two-digit years turn at 1969, as in POSIX. */
const fullYear = (text: string): number => Number(text) + (text.length > 2 ? 0 : Number(text) < 69 ? 2000 : 1900);
const monthNamed = (name: string): number => 1 + MONTHS.findIndex((month) => month.startsWith(name.toLowerCase()));
const either = (value: number): Readings => [value, value];

function readDate(text: string): Readings {
  let match;
  if ((match = YEAR_FIRST.exec(text)))
    return either(midnightOf(Number(match[1]), Number(match[2] ?? match[4]), Number(match[5] ?? 1)));
  if ((match = YEAR_LAST.exec(text))) {
    const [first, second, year] = [Number(match[1]), Number(match[3]), fullYear(match[4])];
    const dayFirst = midnightOf(year, second, first);
    // Those who write dates with dots put the day first.
    return [dayFirst, match[2] === "." && !Number.isNaN(dayFirst) ? NaN : midnightOf(year, first, second)];
  }
  if ((match = MONTH_AND_YEAR.exec(text))) return either(midnightOf(Number(match[2]), Number(match[1]), 1));
  const named = text.replace(WEEKDAY, "");
  if ((match = DAY_THEN_NAME.exec(named)))
    return either(midnightOf(fullYear(match[3]), monthNamed(match[2]), Number(match[1] ?? 1)));
  if ((match = NAME_THEN_DAY.exec(named)))
    return either(midnightOf(Number(match[3]), monthNamed(match[1]), Number(match[2])));
  return either(NaN);
}

let latestDate = {text: "", readings: either(NaN)};

/** A log repeats one date for thousands of rows. */
function recallDate(text: string): Readings {
  if (text !== latestDate.text) latestDate = {text, readings: readDate(text)};
  return latestDate.readings;
}

function secondsOf([, first, second, third, fraction, half, sign, zoneHours, zoneMinutes]: RegExpExecArray): number {
  // Spreadsheets shorten a time with a fraction to minutes and seconds.
  const [hours, minutes, seconds] = (fraction && !third ? [0, first, second] : [first, second, third ?? 0]).map(Number);
  if (minutes > 59 || seconds > 60 || (half && hours > 12)) return NaN;
  const hour = half ? (hours % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hours;
  const zone = sign ? Number(`${sign}1`) * (60 * Number(zoneHours) + Number(zoneMinutes ?? 0)) : 0;
  return 3600 * hour + 60 * (minutes - zone) + seconds + Number(`0.${fraction ?? 0}`);
}

function readElapsed(text: string): WrittenTime | undefined {
  const written = ELAPSED.exec(text);
  const parts = written
    ? [written[1], written[2] ?? written[3], written[4], written[5]]
    : ISO_ELAPSED.exec(text)?.slice(1);
  if (!parts) return undefined;
  const [days, hours, minutes, seconds] = parts.map((part = "0") => Number(part.replace(",", ".")));
  return {kind: "clock", readings: either(DAY * days + 3600 * hours + 60 * minutes + seconds)};
}

export function readTime(text: string): WrittenTime | undefined {
  const clock = CLOCK.exec(text);
  const seconds = clock ? secondsOf(clock) : 0;
  const isClock = clock?.index === 0;
  const [dayFirst, monthFirst] = isClock ? either(0) : recallDate(text.slice(0, clock?.index));
  if (Number.isNaN(seconds) || (Number.isNaN(dayFirst) && Number.isNaN(monthFirst))) return readElapsed(text);
  const isBarePair = isClock && /^\d+:\d+$/.test(text);
  if (isBarePair) return {kind: "clock", readings: [seconds, seconds / 60]};
  return {kind: isClock ? "clock" : "date", readings: [dayFirst + seconds, monthFirst + seconds]};
}

/** Adds a day each time a clock that otherwise runs forwards passes midnight. Returns how many times it did. */
export function carryPastMidnight(seconds: Float64Array): number {
  const known = seconds.filter((value) => !Number.isNaN(value));
  const falls = known.map((value, i) => (i > 0 ? known[i - 1] - value : 0)).filter((fall) => fall > 0);
  if (falls.some((fall) => fall < DAY / 2)) return 0;
  let [days, before] = [0, -Infinity];
  seconds.forEach((value, i) => {
    if (value < before) days++;
    if (!Number.isNaN(value)) before = value;
    seconds[i] += days * DAY;
  });
  return days;
}

/** ISO 8601 to the microsecond, with no zone and no needless zeros. */
export function writeTime(seconds: number, kind: "date" | "clock"): string {
  const whole = Math.floor(seconds + 5e-7);
  const date = new Date(1000 * whole);
  if (Number.isNaN(date.getTime())) return String(seconds);
  const [day, clock] = date.toISOString().slice(0, -5).split("T");
  const fraction = Math.max(seconds - whole, 0)
    .toFixed(6)
    .slice(1)
    .replace(/\.?0+$/, "");
  if (kind === "clock") return clock + fraction;
  return clock + fraction === "00:00:00" ? day : `${day} ${clock}${fraction}`;
}
