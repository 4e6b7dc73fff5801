import {carryPastMidnight, DAY, midnightOf} from "./dates.js";
import {hasTimeName, inWords, TIME_UNITS, timeUnitOf, timeUnitSpelt} from "./names.js";
import type {Column} from "./table.js";

function merged(parts: readonly Column[], values: Float64Array): Column {
  const unreadable = parts.map((part) => part.unreadable);
  return {
    name: parts
      .map(({name}) => name)
      .filter((name) => name)
      .join(" "),
    unit: "",
    kind: "date",
    values,
    firstCells: parts[0].firstCells.map((_, row) => parts.map(({firstCells}) => firstCells[row]).join(" ")),
    unreadable: {
      count: unreadable.reduce((sum, {count}) => sum + count, 0),
      first: unreadable.flatMap(({first}) => first),
    },
  };
}

function joinCalendar(columns: readonly Column[]): readonly Column[] {
  const found = [/^(year|yr)$/i, /^(month|mon?)$/i, /^day$/i, /^(hour|hr)$/i, /^minute$/i, /^second$/i].map((pattern) =>
    columns.find(({name, kind}) => kind === "number" && pattern.test(name)),
  );
  const parts = found.slice(0, [...found, undefined].indexOf(undefined)) as Column[];
  if (parts.length < 2) return columns;
  const values = parts[0].values.map((_, row) => {
    const [year, month, day = 1, hour = 0, minute = 0, second = 0] = parts.map((part) => part.values[row]);
    return midnightOf(year, month, day) + 3600 * hour + 60 * minute + second;
  });
  return [merged(parts, values), ...columns.filter((column) => !parts.includes(column))];
}

function joinClock(columns: readonly Column[]): readonly Column[] {
  const date = columns.find(({kind, values}) => kind === "date" && values.every((value) => !(value % DAY)));
  const clock = date && columns[columns.indexOf(date) + 1];
  if (!date || clock?.kind !== "clock") return columns;
  const both = merged(
    [date, clock],
    date.values.map((day, row) => day + clock.values[row]),
  );
  return columns.filter((column) => column !== clock).map((column) => (column === date ? both : column));
}

/** What is left of a name without its unit: "tv" for both tv_sec and tv_usec. */
const stemOf = ({name}: Column): string =>
  inWords(name)
    .split(" ")
    .filter((word) => !timeUnitSpelt(word) && !/^(?:nano|micro|milli)$/.test(word))
    .join(" ");

/** The time in seconds, if `part` holds the fraction of a second that `whole` lacks. */
function sumOf(whole: Column, part: Column): Float64Array | undefined {
  const unit = part.kind === "number" && part !== whole ? timeUnitOf(part) : undefined;
  const ticks = unit ? Math.round(1 / TIME_UNITS[unit].seconds) : 0;
  if (ticks <= 1) return undefined;
  const isPair = /(?:^|[\W_])secs?$/i.test(whole.name) && /(?:^|[\W_])(?:n|nano|u)secs?$/i.test(part.name);
  if (!isPair && !["", stemOf(whole)].includes(stemOf(part))) return undefined;
  const sum = whole.values.map((seconds, row) => seconds + part.values[row] / ticks);
  if (isPair) return sum;
  if (whole.values.some((value) => value % 1) || part.values.some((value) => value < 0 || value >= ticks))
    return undefined;
  // A delay in ms has such a name too, but it does not put the rows of one second in order.
  const shared = sum.map((_, row) => row).filter((row) => whole.values[row] === whole.values[row - 1]);
  const inOrder = shared.filter((row) => sum[row] > sum[row - 1]).length;
  return (shared.length > 0 ? inOrder >= 0.9 * shared.length : unit === "ns") ? sum : undefined;
}

/** ROS and Unix stamp a reading with whole seconds and a fraction. The two columns stay, after their sum. */
export function joinFractions(columns: readonly Column[]): readonly Column[] {
  const countsSeconds = (column: Column): boolean =>
    column.kind === "number" && (timeUnitOf(column) ?? (hasTimeName(column) && "s")) === "s";
  for (const whole of columns.filter(countsSeconds)) {
    const at = columns.indexOf(whole);
    for (const part of [columns[at + 1], columns[at - 1]]) {
      const sum = part && sumOf(whole, part);
      if (!sum) continue;
      return columns
        .map((column) => (column === whole || column === part ? {...column, isPartOfTime: true} : column))
        .toSpliced(Math.min(at, columns.indexOf(part)), 0, {...merged([whole, part], sum), unit: "s", kind: "number"});
    }
  }
  return columns;
}

/** Makes one column of a time that is spread over several, and lets a clock with no date run past midnight. */
export function joinTimes(columns: readonly Column[]): {columns: readonly Column[]; notes: string[]} {
  const joined = joinClock(joinCalendar(columns));
  const carried = joined.filter(({kind, values}) => kind === "clock" && carryPastMidnight(values) > 0);
  return {
    columns: joined,
    notes: carried.map(() => "The clock falls back by over 12 hours, which was taken as passing midnight."),
  };
}
