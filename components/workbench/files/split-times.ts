import {carryPastMidnight, DAY, midnightOf} from "./dates.js";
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

/** ROS stamps a message with whole seconds and nanoseconds. The two columns stay, after their sum. */
export function joinNanoseconds(columns: readonly Column[]): readonly Column[] {
  const at = columns.findIndex(
    ({name, kind}, i) =>
      kind === "number" &&
      /(?:^|[\W_])secs?$/i.test(name) &&
      columns[i + 1]?.kind === "number" &&
      /(?:^|[\W_])(?:n|nano|u)secs?$/i.test(columns[i + 1].name),
  );
  if (at < 0) return columns;
  const [whole, part] = columns.slice(at);
  const ticks = /usecs?$/i.test(part.name) ? 1e6 : 1e9;
  const sum = whole.values.map((seconds, row) => seconds + part.values[row] / ticks);
  return columns.toSpliced(at, 0, {...merged([whole, part], sum), unit: "s", kind: "number"});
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
