import type {Column} from "./table.js";

// What the name of a column says about it.

type Heading = Pick<Column, "name" | "unit">;

const LONGEST_NAME = 100;
const TIME_NAME =
  /^(?:t|ts|utc|date|datetime|year|yr|jahr|day|epoch|zeit|datum|temps|[mun]secs?|(?:milli|micro|nano)(?:s|seconds)(?:\(\))?|ticks?|clock|i?tow|gms|x_value)$|time|elapsed|stamp|(?:get|uw|sys)_?tick|tick_?count|^(?:t_|sec(?:ond)?s?(?:$| [nu](?:ano)?sec))/i;
/** Clocks whose makers fix the unit. FreeRTOS's ticks are not among them, since each project sets its own rate. */
const IN_MILLISECONDS = /^(?:itow|gms|(?:hal_?)?get_?tick|uwtick|gettickcount(?:64)?|k_uptime_get(?:_32)?)(?:\(\))?$/i;
const IN_MICROSECONDS = /^(?:esp_timer(?:_get_time)?|hrt_absolute_time)(?:\(\))?$/i;
const INDEX = /(?<=\S)(?:\[\d+\]|\(\d+\))$/;

export const TIME_UNITS = {
  ns: {seconds: 1e-9, spelling: /^(?:ns|nsecs?|nanos|nanosec(?:ond)?s?)$/i},
  µs: {seconds: 1e-6, spelling: /^(?:[µμu]s|[µμu]secs?|micros|microsec(?:ond)?s?)$/i},
  ms: {seconds: 1e-3, spelling: /^(?:ms|msecs?|millis|millisec(?:ond)?s?)$/i},
  s: {seconds: 1, spelling: /^(?:s|sec(?:ond)?s?)$/i},
  min: {seconds: 60, spelling: /^min(?:ute)?s?$/i},
  h: {seconds: 3600, spelling: /^(?:h|hrs?|hours?)$/i},
  day: {seconds: 86_400, spelling: /^(?:d|days?)$/i},
};
export type TimeUnit = keyof typeof TIME_UNITS;

export const timeUnitSpelt = (text: string): TimeUnit | undefined =>
  (Object.keys(TIME_UNITS) as TimeUnit[]).find((unit) => TIME_UNITS[unit].spelling.test(text.trim()));

/** "utcTimeMillis" and "utc_time.millis" are both "utc time millis". */
export const inWords = (name: string): string =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/[^\p{L}\d#]+/gu, " ")
    .trim()
    .toLowerCase();

/** The unit of a column of times: as given, or as part of its name, such as TimeUS, time_boot_ms or millis. */
export function timeUnitOf({name, unit}: Heading): TimeUnit | undefined {
  if (unit) return timeUnitSpelt(unit);
  if (IN_MILLISECONDS.test(name)) return "ms";
  if (IN_MICROSECONDS.test(name)) return "µs";
  const words = inWords(name.replace(/(time|stamp)(?=[mun]s$)/i, "$1 ")).split(" ");
  // In "time of day" the last word is no unit, and in "seconds elapsed" the first is.
  const found = words.filter(
    (word, i) => words[i - 1] !== "of" && (word.length > 1 || (i > 0 && i === words.length - 1)),
  );
  return found.map(timeUnitSpelt).find((each) => each);
}

export const hasTimeName = ({name}: Pick<Column, "name">): boolean => TIME_NAME.test(name) || /^[mµun]s$/.test(name);
export const looksLikeTime = (heading: Heading): boolean =>
  hasTimeName(heading) || /^years?$/i.test(heading.unit) || (heading.unit !== "d" && !!timeUnitSpelt(heading.unit));

export const LONGITUDE = /(?:^|[\W_])(?:lng|lon|long)(?:$|[\W_])|longitude/i;
export const LATITUDE = /(?:^|[\W_])lat(?:$|[\W_])|latitude/i;

export const withoutIndex = (name: string): string => name.replace(INDEX, "");

/** "Speed (m/s)" is a name and a unit. "gyro[0]" is all name. */
export function splitHeading(written: string): Heading {
  const heading = written.replace(/\s+/g, " ").trim().slice(0, LONGEST_NAME);
  if (INDEX.test(heading)) return {name: heading, unit: ""};
  const [, name = heading, unit = ""] = /^(.+?) ?[[(]([^[\]()]+)[\])]$/.exec(heading) ?? [];
  return {name, unit};
}

/** A column with no name, or with one that is taken, is told by its place. */
export function uniqueNames(given: readonly string[]): string[] {
  const taken = new Set<string>();
  return given.map((each, i) => {
    let name = each || `column ${i + 1}`;
    while (taken.has(name)) name = `${name} (${i + 1})`;
    taken.add(name);
    return name;
  });
}
