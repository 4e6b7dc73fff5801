import {ArgumentError} from "../../math/errors.js";
import type {Column, Table} from "../../recordings/table.js";
import {quoted} from "../../recordings/tally.js";
import {COUNT_ROWS, readNames, ROLE_KEYS, type Setup} from "./setup.js";

export type Role = (typeof ROLE_KEYS)[number];
/** What each column is used for. A column that is not here is ignored. */
export type Roles = ReadonlyMap<Column, Role>;

const TIME_NAME =
  /^(?:t|ts|utc|date|datetime|year|yr|jahr|day|epoch|zeit|datum|temps|millis|micros)$|time|elapsed|^(?:t_|sec(?:ond)?s?$)/i;
const TIME_UNIT = /^(?:[mµun]?s|sec(?:ond)?s?|min(?:ute)?s?|h|hours?|days?|years?)$/i;
const INDEX_NAME = /^(?:index|idx|id|no\.?|#|row|rownames|unnamed: 0)$/i;
const AXES = [/^(?:east(?:ing)?|[pt]?x|pos\w*[_.]x)$/i, /^(?:north(?:ing)?|[pt]?y|pos\w*[_.]y)$/i];
const HEIGHT = /^(?:up|[pt]?z|pos\w*[_.]z|alt(?:itude)?|ele(?:vation)?|height)$/i;

const known = ({values}: Column): Float64Array => values.filter((value) => !Number.isNaN(value));
const varies = (column: Column): boolean => known(column).some((value, _, all) => value !== all[0]);
const looksLikeTime = ({name, unit}: Column): boolean => TIME_NAME.test(name) || TIME_UNIT.test(unit);

/** In order, or nearly so, or else evenly spaced once sorted. */
function runsLikeTime(column: Column): boolean {
  const values = known(column);
  const [rises, falls] = [1, -1].map(
    (sign) => values.filter((value, i) => i > 0 && sign * (value - values[i - 1]) > 0).length,
  );
  if (Math.min(rises, falls) <= 0.05 * values.length) return Math.max(rises, falls) > 0.3 * values.length;
  const sorted = values.sort();
  const step = sorted[1] - sorted[0];
  return step > 0 && sorted.every((value, i) => i === 0 || Math.abs(value - sorted[i - 1] - step) < 0.01 * step);
}

export function guessTime({columns}: Table): Column | undefined {
  const numeric = columns.filter(({kind}) => kind === "number");
  const dated = columns.find((column) => (column.kind === "date" || column.kind === "clock") && varies(column));
  if (dated || numeric.length < 2) return dated;
  const named = numeric.filter((column) => looksLikeTime(column) && varies(column));
  if (named.length > 0) return named.find(runsLikeTime) ?? named[0];
  const isPosition =
    AXES.every((axis) => numeric.some(({name}) => axis.test(name))) &&
    AXES[0].test(numeric[0].name) &&
    numeric.length > 2;
  // A file that begins with a row index often has its time second.
  const [first, second] = numeric;
  if (numeric.length > 2 && INDEX_NAME.test(first.name) && runsLikeTime(second)) return second;
  return !isPosition && !/^(lat|lon)/i.test(first.name) && runsLikeTime(first) ? first : undefined;
}

export function guessCoordinates({columns}: Table): [longitude: Column, latitude: Column] | undefined {
  const find = (name: RegExp): Column | undefined =>
    columns.find((column) => column.kind === "number" && name.test(column.name));
  const [longitude, latitude] = [
    find(/(?:^|[\W_])(?:lng|lon|long)(?:$|[\W_])|longitude/i),
    find(/(?:^|[\W_])lat(?:$|[\W_])|latitude/i),
  ];
  return longitude && latitude ? [longitude, latitude] : undefined;
}

export const guessHeight = ({columns}: Table): Column | undefined =>
  columns.find(({name, kind}) => kind === "number" && HEIGHT.test(name));

/** The columns that could be readings, likeliest first. */
export function candidateValues(table: Table, time?: Column): Column[] {
  const numeric = table.columns.filter((column) => column.kind === "number" && column !== time);
  const isCounter = (column: Column): boolean =>
    column === table.columns[0] && column.name === "column 1" && runsLikeTime(column);
  const unlikely = numeric.filter(
    (column) => looksLikeTime(column) || INDEX_NAME.test(column.name) || isCounter(column) || !varies(column),
  );
  return [...numeric.filter((column) => !unlikely.includes(column)), ...unlikely];
}

function guessValues(table: Table, model: Setup["model"], time?: Column): [Column, Role][] {
  const candidates = candidateValues(table, time);
  const asValues = (columns: readonly Column[]): [Column, Role][] => columns.map((column) => [column, "values"]);
  const axes = AXES.flatMap((axis) => candidates.find(({name}) => axis.test(name)) ?? []);
  const isMap = axes.length === 2 && /^east/i.test(axes[0].name);
  const coordinates = guessCoordinates(table);
  const isTrack = model.startsWith("track");
  if (!isTrack && !(["auto", "custom"].includes(model) && (isMap || coordinates)))
    return asValues(candidates.slice(0, 1));
  const height = model === "track3d" ? guessHeight(table) : undefined;
  const heights = asValues(height ? [height] : []);
  if (coordinates && !isMap) return [[coordinates[0], "longitude"], [coordinates[1], "latitude"], ...heights];
  return axes.length === 2
    ? [...asValues(axes), ...heights]
    : asValues(candidates.slice(0, model === "track3d" ? 3 : 2));
}

/** The roles that the set-up names, and a guess for the rest. If it names columns that are not there, all is guessed. */
export function assignRoles(table: Table, setup: Setup): {roles: Roles; mismatch?: string} {
  const named = ROLE_KEYS.flatMap((role) =>
    readNames(setup[role]).map((name) => ({role, name, column: table.columns.find((column) => column.name === name)})),
  );
  const isCounted = setup.time === COUNT_ROWS;
  const absent = named.filter(
    ({role, column}) =>
      !(role === "time" && isCounted) &&
      (!column || column.kind === "text" || (role !== "time" && column.kind !== "number")),
  );
  const chosen = absent.length > 0 ? [] : named;
  const roles = new Map(chosen.flatMap(({role, column}) => (column ? [[column, role] as const] : [])));
  const time = chosen.some(({role}) => role === "time") ? chosen[0].column : guessTime(table);
  if (time && !roles.has(time)) roles.set(time, "time");
  if (chosen.every(({role}) => role === "time" || role === "inputs")) {
    const free = {...table, columns: table.columns.filter((column) => !roles.has(column))};
    for (const [column, role] of guessValues(free, setup.model, time)) roles.set(column, role);
  }
  const [timeLike] = withRole(table, roles, "values").filter(({name}) => TIME_NAME.test(name) && chosen.length === 0);
  if (timeLike && absent.length === 0)
    return {
      roles,
      mismatch: `${quoted(timeLike.name)} sounds like a time, but it is being filtered, since no other column holds numbers that vary.`,
    };
  const list = absent.map(({name}) => quoted(name)).join(", ");
  return {
    roles,
    mismatch: list
      ? `The set-up uses ${list}, but these data have no such column of numbers. The columns have been guessed instead.`
      : undefined,
  };
}

export function withRole(table: Table, roles: Roles, ...wanted: Role[]): Column[] {
  return table.columns.filter((column) => wanted.includes(roles.get(column) as Role));
}

/** The columns that the filter reads, in the order in which h must give them: east or x comes before north or y. */
export function outputColumns(table: Table, roles: Roles): Column[] {
  const [longitudes, latitudes] = [withRole(table, roles, "longitude"), withRole(table, roles, "latitude")];
  if (longitudes.length > 1 || longitudes.length !== latitudes.length)
    throw new ArgumentError("A position", "needs one column of latitude and one of longitude");
  const plain = withRole(table, roles, "values", "degrees", "radians");
  const axes = AXES.flatMap((axis) => plain.find(({name}) => axis.test(name)) ?? []);
  const ordered = [...new Set([...longitudes, ...latitudes, ...(axes.length === 2 ? axes : []), ...plain])];
  if (ordered.length === 0) throw new ArgumentError("The filter", "needs at least one column of values");
  return ordered;
}
