import {inWords, looksLikeTime} from "../files/names.js";
import type {Column, Table} from "../files/table.js";
import {quoted} from "../files/tally.js";
import {bookkeepingIn, candidateValues, isAside, namesMeasure, varies} from "./column-guesses.js";
import {doubtAbout, type Doubt} from "./doubt.js";
import {cadenceOf, profileOf} from "./profile.js";
import {writeNames} from "./setup.js";

// Among the columns that could be readings, which look measured. A reference is not judged so: the truth may be a ramp.

interface Suspicion {
  readonly reason: string;
  readonly isSure: boolean;
}

const anyWord = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})\\d*(?: |$)`);
const [SET_POINT, HOUSEKEEPING] = ["sounds like a set point", "sounds like the logger’s own housekeeping"];
const BY_NAME: readonly (Suspicion & {readonly name: RegExp})[] = [
  {name: anyWord("set ?point|sollwert|desired|commanded|cmd|command"), reason: SET_POINT, isSure: true},
  {
    name: anyWord(
      "heap|free ?(?:mem|memory|ram|stack)|(?:mem|ram|stack) free|uptime|crc|checksum|(?:boot|error) count",
    ),
    reason: HOUSEKEEPING,
    isSure: true,
  },
  {
    name: anyWord("sp|sv|set|soll|des|target|goal|demand(?:ed)? (?:pos|speed|angle)|ref"),
    reason: SET_POINT,
    isSure: false,
  },
  {
    name: /(?:^| )(?:rssi|snr|lqi|vcc|vdd|v ?batt?)(?: |$)|^bat(?:t|tery)?(?: (?:m?v|level|pct|percent))?$/,
    reason: HOUSEKEEPING,
    isSure: false,
  },
];
const QUANTITY = /temp|humid|press|alt|dist|weight|speed|volt|level|depth|rain|precip|price|rate/i;
const CALENDAR_PART = /^(?:year|yr|month|mon|week|day|doy|dow|weekday|hour|hr|hh|minute|min|second|sec|ss)s?$/;
const FRACTION = /(?:^| )(?:(?:[mun]|milli|micro|nano|sub|frac) ?sec(?:ond)?s?|millis|micros|nanos)$|^[mun]s$/;
const FEWEST_STEPS = 5;
const MOST_ANSWERS = 4;

/** Up or down by the same step in most rows, which allows for lost rows and for a counter that wraps. */
function stepsEvenly(column: Column): boolean {
  const {count, rises, falls} = profileOf(column);
  if (count <= FEWEST_STEPS || Math.max(rises, falls) < 0.8 * (count - 1)) return false;
  const step = Math.sign(rises - falls) * cadenceOf(column).step;
  let [even, before] = [0, NaN];
  for (const value of column.values) {
    if (Math.abs((value - before) / step - 1) < 0.005) even++;
    if (!Number.isNaN(value)) before = value;
  }
  return even >= 0.8 * (count - 1);
}

function suspicionOf(column: Column): Suspicion | undefined {
  const {count, rises, falls, isWhole} = profileOf(column);
  const words = inWords(column.name);
  // A day's "min" wanders, and a clock's climbs.
  if (isWhole && (CALENDAR_PART.test(words) || FRACTION.test(words)) && falls <= 0.5 * rises)
    return {reason: "is a part of the time", isSure: true};
  const named = BY_NAME.find(({name}) => name.test(words));
  if (named) return named;
  const isQuantity = QUANTITY.test(column.name);
  if (stepsEvenly(column))
    return {reason: "moves by the same step in each row", isSure: !isQuantity && !namesMeasure(column)};
  if (!isQuantity && rises + falls <= count / 30) return {reason: "seldom changes, like a setting", isSure: false};
  return undefined;
}

const rankOf = (suspicion?: Suspicion): number => (suspicion ? 1 + Number(suspicion.isSure) : 0);

/** The likeliest first, and a question if the first was preferred to an earlier column on slight evidence. */
export function likelyReadings(table: Table, time?: Column): {columns: Column[]; doubt?: Doubt} {
  const candidates = candidateValues(table, time);
  const plain = candidates.filter((column) => !bookkeepingIn(column, time) && !isAside(column, table));
  const judged = plain.map((column) => ({column, suspicion: suspicionOf(column)}));
  const sorted = judged.toSorted((a, b) => rankOf(a.suspicion) - rankOf(b.suspicion));
  // A delay is measured too, though its name is that of a time.
  const delays = candidates.filter(
    (column) => looksLikeTime(column) && varies(column) && !bookkeepingIn(column, time) && !suspicionOf(column),
  );
  const likely = sorted.filter(({suspicion}) => !suspicion?.isSure).map(({column}) => column);
  const columns = [...new Set([...likely, ...delays, ...sorted.map(({column}) => column), ...candidates])];
  const passed = judged.slice(0, judged.indexOf(sorted[0])).find(({suspicion}) => !suspicion?.isSure);
  if (!passed?.suspicion) return {columns};
  const offered = new Set([columns[0], passed.column, ...likely]);
  return {
    columns,
    doubt: doubtAbout(
      "values",
      writeNames([columns[0].name]),
      `${quoted(passed.column.name)} ${passed.suspicion.reason}. Which column should be filtered?`,
      [...offered].slice(0, MOST_ANSWERS).map(({name}) => [writeNames([name]), quoted(name)]),
    ),
  };
}
