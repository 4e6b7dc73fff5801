import {meaningOf} from "./cells.js";
import {geoJsonGrid, isGeoJson, isGeometry, positionsIn} from "./geojson.js";
import {
  frameGrid,
  frameOfColumns,
  frameOfRecords,
  isTuple,
  nameOf,
  offersOf,
  withIndex,
  type Frame,
} from "./json-frames.js";
import {parseJson} from "./json-text.js";
import {cellOf, DEEPEST, isFields, type Fields} from "./json-values.js";
import {FileError, type Grid} from "./table.js";
import {chooseTrack} from "./track-choice.js";
import {isoDuration} from "./typed-cells.js";

// Finds the tables in a JSON value. The names of their shapes are those of `orient` in pandas.

interface Found {
  readonly path: string;
  readonly count: number;
  /** Absent if what was found is GeoJSON. */
  readonly frame?: () => Frame;
  readonly value?: unknown;
}

const SAMPLED_KEYS = 10;
const MOST_OFFERED = 100;
const TIME_KEY = /^(?:ts?|date|epoch)$|time/i;
const WHOLE = "All rows";
/** A list this much shorter than the longest is taken to describe the data, and is not offered. */
const LEAST_SHARE = 0.01;

const isKeyed = (value: unknown): value is Fields => isFields(value) && !Array.isArray(value);
const found = (path: string, count: number, frame: () => Frame): Found[] => [{path, count, frame}];

/** 2 if the keys are times, 1 if they are other numbers or hold some, and 0 if they are names. */
function likenessToRows(keys: readonly string[]): number {
  const ranks = keys.slice(0, SAMPLED_KEYS).map((key) => {
    const {kind, unit} = meaningOf(key);
    if (kind === "date" || kind === "clock" || Math.abs(Number(key)) > 1e8 || isoDuration(key) >= 0) return 2;
    return (kind === "number" && !unit) || /^\d{4}/.test(key) || (isTuple(key) && /[( ]-?\d|\('\d/.test(key)) ? 1 : 0;
  });
  return keys.length > 0 ? Math.min(...ranks) : 0;
}

/** An object lists keys such as "0" and "1" first, whatever their order in the file, and "-1" and "0.5" after them. */
function inOrder(keys: string[]): string[] {
  const isMixed = /^\d{1,10}$/.test(keys[0]) && keys.some((key) => !/^\d{1,9}$/.test(key));
  return isMixed && keys.every((key) => Number.isFinite(Number(key)))
    ? keys.sort((a, b) => Number(a) - Number(b))
    : keys;
}

/** "split" and "table", and the replies of databases, which name the columns apart from the rows. */
function describedTable(value: Fields, path: string): Found[] | undefined {
  const {columns, index, schema, name, index_names: indexNames} = value;
  const data = value.data ?? value.values ?? value.rows;
  if (!Array.isArray(data)) return undefined;
  if (isFields(schema) && Array.isArray(schema.fields))
    return found(path, data.length, () => frameOfSchema(schema, data));
  const labels = Array.isArray(index) && index.length === data.length ? index : undefined;
  const isSeries = !columns && "name" in value && Object.keys(value).every((key) => /^(?:name|index|data)$/.test(key));
  if (!Array.isArray(columns) && !(isSeries && !data.some(isFields))) return undefined;
  return found(path, data.length, () => {
    const frame = Array.isArray(columns)
      ? frameOfRecords(data, data.every(Array.isArray) ? columns.map(titleOf) : undefined)
      : frameOfColumns([{name: nameOf(name) || "value", items: data}]);
    return labels ? withIndex(frame, labels, Array.isArray(indexNames) ? indexNames : []) : frame;
  });
}

const titleOf = (column: unknown): string => nameOf(isKeyed(column) ? (column.name ?? column.text) : column);

function frameOfSchema({primaryKey}: Fields, data: readonly unknown[]): Frame {
  const keys = (Array.isArray(primaryKey) ? primaryKey : []).map((key) => String(cellOf(key)));
  if (keys.length === 0 || !data.every(isKeyed)) return frameOfRecords(data);
  const frame = frameOfRecords(data, keys);
  const isCounter = keys.length === 1 && keys[0] === "index" && data.every(({index}, i) => index === i);
  if (!isCounter) return {...frame, levels: keys.length};
  return {...frame, names: frame.names?.slice(1), cellsAt: (row) => frame.cellsAt(row).slice(1)};
}

/** The lists of a given length that lie deeper in a value. */
function listsWithin(value: unknown, length: number, name: string, depth = 0): {name: string; items: unknown[]}[] {
  if (!isFields(value) || depth > DEEPEST) return [];
  if (!Array.isArray(value))
    return Object.keys(value).flatMap((key) => listsWithin(value[key], length, `${name}.${key}`, depth + 1));
  if (value.length === length && !value.some(isFields)) return [{name, items: value}];
  return value.length === 1 ? listsWithin(value[0], length, name, depth + 1) : [];
}

/** Lists of one length side by side: {t: [0, 1], x: [5, 6]}. Also gives the keys that it has dealt with. */
function listsTable(value: Fields, keys: readonly string[], path: string): {tables: Found[]; used: string[]} {
  const lists = keys.flatMap((name) => {
    const items = value[name];
    return Array.isArray(items) ? [{name, items, isPlain: !items.some(isFields)}] : [];
  });
  const count = lists.reduce((most, {items, isPlain}) => (isPlain ? Math.max(most, items.length) : most), 0);
  if (count === 0) return {tables: [], used: []};
  const own = lists.filter(({items}) => items.length === count);
  // A list of times on its own belongs with the lists further in: {t: [0, 1], gyro: {x: [5, 6]}}.
  const isClockAlone = own.length === 1 && TIME_KEY.test(own[0].name);
  const inner = keys.filter((key) => isClockAlone && isKeyed(value[key]));
  const deeper = inner.map((key) => listsWithin(value[key], count, key));
  const whole = [...own, ...deeper.flat()];
  const left = lists.filter(({items, isPlain}) => isPlain && items.length < count).map(({name}) => name);
  const notes =
    left.length > 0 ? [`Left out lists that are shorter than the rest: ${left.slice(0, 8).join(", ")}.`] : [];
  return {
    tables: found(path, count, () => ({...frameOfColumns(whole), notes})),
    used: [...own.map(({name}) => name), ...inner.filter((_, i) => deeper[i].length > 0), ...left],
  };
}

/** "columns": {x: {LABEL: 5}}. A column may lack some of the labels. */
function columnsTable(value: Fields, names: readonly string[], path: string): Found[] {
  const columns = names.map((name) => value[name] as Fields);
  const keys = columns.map((column) => Object.keys(column));
  const [first] = keys;
  const isShared = keys.every((own) => own.length === first.length && own.every((key, i) => key === first[i]));
  const labels = inOrder(isShared ? first : [...new Set(keys.flat())]);
  return found(path, labels.length, () => {
    const lists = columns.map((column, i) => ({name: names[i], items: labels.map((label) => column[label] ?? null)}));
    return withIndex(frameOfColumns(lists), labels);
  });
}

/** "index", or a series: {LABEL: {x: 5}} or {LABEL: 5}. */
function rowsTable(value: Fields, keys: string[], path: string): Found[] {
  return found(path, keys.length, () => {
    const labels = inOrder(keys);
    const records = labels.map((label) => (Array.isArray(value[label]) ? {value: value[label]} : value[label]));
    return withIndex(frameOfRecords(records), labels);
  });
}

/** "columns" and "index" differ only in which keys label the rows: those most like times, or else the more numerous. */
function keyedTable(value: Fields, keys: string[], path: string): Found[] | undefined {
  const [outer, example] = [likenessToRows(keys), value[keys[0]]];
  if (!isFields(example))
    return outer > 0 && !keys.some((key) => isFields(value[key])) ? rowsTable(value, keys, path) : undefined;
  if (Array.isArray(example)) return outer === 2 && !example.some(isFields) ? rowsTable(value, keys, path) : undefined;
  if (!keys.every((key) => isKeyed(value[key]))) return undefined;
  const innerKeys = Object.keys(example);
  const inner = likenessToRows(innerKeys);
  const holdsList = innerKeys.some((key) => Array.isArray(example[key]) && example[key].length > keys.length);
  const isAlike = innerKeys.every((key) => key in (value[keys[1] ?? keys[0]] as Fields));
  const areLabels = outer + inner > 0 || (isAlike && Math.max(keys.length, innerKeys.length) > 2);
  if (holdsList || !areLabels) return undefined;
  if (outer === inner ? keys.length > innerKeys.length : outer > inner) return rowsTable(value, keys, path);
  const isFlat = !innerKeys.some((key) => isFields(example[key]));
  return isFlat && isAlike && (inner > 0 || keys.length > 1 || !path) ? columnsTable(value, keys, path) : undefined;
}

function isLabelledColumn(value: unknown): boolean {
  return isKeyed(value) && likenessToRows(Object.keys(value)) > 0 && !Object.values(value).some(isFields);
}

/** A few items with no time of their own, such as one for each sensor, may each hold a list of rows. */
function isListOfTables(items: readonly unknown[]): boolean {
  const isRows = (item: unknown): boolean => Array.isArray(item) && item.length > items.length && isFields(item[0]);
  const holdsRows = (item: unknown): boolean =>
    isKeyed(item) && Object.values(item).some(isRows) && !Object.keys(item).some((key) => TIME_KEY.test(key));
  return items.length <= MOST_OFFERED && items.some((item) => isRows(item) || holdsRows(item));
}

/** Every table in a value. An API's reply usually wraps its data in a few layers. */
function tablesIn(value: unknown, path: string, depth = 0): Found[] {
  if (!isFields(value) || depth > DEEPEST) return [];
  // A single place is no track, though its properties may hold a table, as those of a forecast do.
  const positions = isGeoJson(value) ? positionsIn(value) : 0;
  if (positions > 1) return [{path, count: positions, value}];
  if (isGeometry(value)) return [];
  const within = (key: string): Found[] => tablesIn(value[key], path ? `${path}.${key}` : key, depth + 1);
  if (Array.isArray(value)) {
    const records = found(path, value.length, () => frameOfRecords(value));
    if (value.length === 1) return [...tablesIn(value[0], path, depth + 1), ...records];
    return isListOfTables(value) ? [...Object.keys(value).flatMap(within), ...records] : records;
  }
  const keys = Object.keys(value);
  const table = describedTable(value, path) ?? keyedTable(value, keys, path);
  if (table) return table;
  const {tables, used} = listsTable(value, keys, path);
  const labelled = keys.filter((key) => isLabelledColumn(value[key]));
  const dealtWith = new Set([...used, ...labelled]);
  return [
    ...tables,
    ...(labelled.length > 0 ? columnsTable(value, labelled, path) : []),
    ...keys.filter((key) => !dealtWith.has(key)).flatMap(within),
  ];
}

function likeliestGrid(root: unknown, wanted: string | undefined): Grid {
  const tables = tablesIn(root, "").sort((a, b) => b.count - a.count);
  const [longest] = tables;
  if (!longest?.count) throw new FileError("is JSON, but holds no list of readings");
  if (!longest.frame) return geoJsonGrid(longest.value, wanted);
  const others = tables.slice(1, MOST_OFFERED).flatMap(({path, count, frame}) => {
    const isRival = frame && count > 2 && count >= LEAST_SHARE * longest.count && path !== longest.path;
    return isRival ? [{name: path || WHOLE, grid: () => frameGrid(frame())}] : [];
  });
  return chooseTrack([...offersOf(longest.frame(), longest.path || WHOLE), ...others], wanted);
}

export function jsonGrid(text: string, wanted: string | undefined): Grid {
  const {value, notes} = parseJson(text);
  const grid = likeliestGrid(value, wanted);
  return {...grid, notes: [...notes, ...(grid.notes ?? [])]};
}
