import {hasTimeName, inWords, LATITUDE, LONGITUDE, looksLikeTime} from "../files/names.js";
import type {Column, Table} from "../files/table.js";
import {cadenceOf, profileOf} from "./profile.js";
import {restartsIn} from "./restarts.js";

// Which column is the time, and which hold readings.

const INDEX_NAME = /^(?:index|idx|id|no\.?|#|row|rownames|unnamed: 0)$/i;
/** These go by the last word of the name. */
const COUNTER_NAME =
  /(?:^| )(?:index|idx|seq|sequence|counter|frame|packet|record|data ?point|cycle|iter(?:ation)?|step|lap|serial|nr|#)(?: n[or]| num(?:ber)?)?$|^(?:n|no|num|sample|scan|line|point)(?: n[or]| num(?:ber)?)?$/;
const ID_NAME =
  /(?:^| )(?:id|uid|svid|prn|mmsi|icao|mac|bssid|addr(?:ess)?|instance|landmark|beacon|anchor|tag|node|device|sensor|station|vehicle|subject|particle|object|target|trip|trial|run)(?: n[or]| num(?:ber)?)?$/;
const MEASURE_NAME = /^(?:val(?:ue)?|reading|pos(?:ition)?|dist(?:ance)?|range|level|depth|angle|encoder|odometer)$/i;
const STATUS_NAME = /(?:^| )(?:status|state|mode|flags?|type|fix|valid|version|week|gwk|n ?sats|sats|satellites)$/;

export const AXES = [/^(?:east(?:ing)?|[pt]?x|pos\w*[_.]x)$/i, /^(?:north(?:ing)?|[pt]?y|pos\w*[_.]y)$/i];
const HEIGHT = /^(?:up|[pt]?z|pos\w*[_.]z|alt(?:itude)?(?:_?m(?:sl|eters)?)?|ele(?:vation)?|height)$/i;
/** Fewer rows than this show nothing about a column's habits. */
const FEWEST_ROWS = 6;
const MOST_THINGS = 32;

export const varies = (column: Column): boolean => profileOf(column).most > profileOf(column).least;
/** A column with a unit, or the name of an axis or a quantity, measures something. */
export const namesMeasure = ({name, unit}: Column): boolean =>
  !!unit || [...AXES, HEIGHT, MEASURE_NAME].some((pattern) => pattern.test(name));
export const hasIdName = ({name}: Column): boolean => ID_NAME.test(inWords(name));

/** A "T" that wanders is a temperature, as is a serial line's "t", and a delay in ms is no clock. */
function mayBeTime(column: Column): boolean {
  const {name, unit, isSparse} = column;
  const {rises, falls} = profileOf(column);
  if (!looksLikeTime(column) || (/^t$/i.test(name) && unit && !looksLikeTime({name: "", unit}))) return false;
  const isWeak = name === "T" || (name === "t" && isSparse) || !hasTimeName(column);
  return !isWeak || Math.min(rises, falls) <= 0.25 * Math.max(rises, falls) || runsLikeTime(column);
}

/** In order, or nearly so, or else evenly spaced once sorted. */
function runsLikeTime(column: Column): boolean {
  const {rises, falls, count} = profileOf(column);
  if (Math.min(rises, falls) <= 0.05 * count) return Math.max(rises, falls) > 0.3 * count;
  const sorted = column.values.filter((value) => !Number.isNaN(value)).sort();
  const step = sorted[1] - sorted[0];
  return step > 0 && sorted.every((value, i) => i === 0 || Math.abs(value - sorted[i - 1] - step) < 0.01 * step);
}

/** Of several clocks, the first that neither starts again nor stands still for much longer than another does. */
function steadiest(clocks: readonly Column[]): Column | undefined {
  if (clocks.length < 2) return clocks[0];
  const unbroken = clocks.filter(({values}) => restartsIn(values).length === 0);
  const among = unbroken.length > 0 ? unbroken : clocks;
  const ticks = among.map((column) => Math.max(profileOf(column).rises, profileOf(column).falls));
  return among[ticks.findIndex((count) => count >= 0.7 * Math.max(...ticks))];
}

export function guessTime({columns}: Table): Column | undefined {
  const numeric = columns.filter(({kind}) => kind === "number");
  const dated = columns.filter((column) => (column.kind === "date" || column.kind === "clock") && varies(column));
  if (dated.length === 0 && numeric.length < 2) return undefined;
  const named = numeric.filter((column) => mayBeTime(column) && varies(column));
  const running = named.filter(
    (column) => (dated.length === 0 || (hasTimeName(column) && numeric.length > 1)) && runsLikeTime(column),
  );
  if (dated.length + named.length > 0) return steadiest([...dated, ...running]) ?? named[0];
  const isPosition =
    AXES.every((axis) => numeric.some(({name}) => axis.test(name))) &&
    AXES[0].test(numeric[0].name) &&
    numeric.length > 2;
  // A file that begins with a row index often has its time second.
  const [first, second] = numeric;
  if (numeric.length > 2 && INDEX_NAME.test(first.name) && runsLikeTime(second)) return second;
  const isNumberedTag =
    first.name === "column 1" && profileOf(first).isWhole && profileOf(first).falls > 2 && numbersThings(first);
  if (numeric.length > 2 && isNumberedTag && runsLikeTime(second) && cadenceOf(second).isSteady) return second;
  // Where each moment has a row for each of several things, the time stands still for most rows.
  const frame = numeric.find(
    (column) => /^frame(?: (?:id|no|number|index))?$/.test(inWords(column.name)) && varies(column),
  );
  const isShared =
    first === columns[0] && !!columns[1].labels && profileOf(first).falls === 0 && profileOf(first).rises > 2;
  return !isPosition && !/^(lat|lon)/i.test(first.name) && (isShared || runsLikeTime(first)) ? first : frame;
}

export function guessCoordinates({columns}: Table): [longitude: Column, latitude: Column] | undefined {
  const [longitude, latitude] = [LONGITUDE, LATITUDE].map((name) =>
    columns.find((column) => column.kind === "number" && name.test(column.name)),
  );
  return longitude && latitude ? [longitude, latitude] : undefined;
}

export const guessHeight = ({columns}: Table): Column | undefined =>
  columns.find(({name, kind}) => kind === "number" && HEIGHT.test(name));

/** With no name to go by: it keeps step with the time, in the same unit or in a thousandth of it, or is Unix time. */
function keepsTime(column: Column, time?: Column): boolean {
  const {least, most, rises, count, isWhole} = profileOf(column);
  if (rises < 0.95 * (count - 1)) return false;
  if ([1, 1e3, 1e6, 1e9].some((ticks) => least > 9e8 * ticks && most < 2.2e9 * ticks)) return true;
  if (!time) return false;
  const thousands = Math.log10((most - least) / (profileOf(time).most - profileOf(time).least)) / 3;
  const keepsStep = Math.abs(thousands - Math.round(thousands)) < (isWhole ? 3e-3 : 1e-5);
  return keepsStep && (cadenceOf(column).isSteady || !cadenceOf(time).isSteady);
}

/** What the column is, if it is about the record and not a reading in it. */
export function bookkeepingIn(column: Column, time?: Column): "a time" | "a counter" | "an id" | undefined {
  const {count, rises, falls, risesOfOne, isWhole} = profileOf(column);
  if (column.isPartOfTime) return "a time";
  if (mayBeTime(column) && (falls <= 0.25 * rises || rises <= 0.05 * falls) && (hasTimeName(column) || varies(column)))
    return "a time";
  if (namesMeasure(column)) return undefined;
  if (INDEX_NAME.test(column.name) || (isWhole && COUNTER_NAME.test(inWords(column.name)) && falls <= 0.25 * rises))
    return "a counter";
  if (isWhole && hasIdName(column) && numbersThings(column)) return "an id";
  if (count < FEWEST_ROWS) return undefined;
  if (isWhole && risesOfOne >= 0.8 * (count - 1)) return "a counter";
  if (isWhole && /count|cnt/i.test(column.name) && rises === count - 1 && cadenceOf(column).isSteady)
    return "a counter";
  return keepsTime(column, time) ? "a time" : undefined;
}

/** One logger's "sensor" is a reading from 0 to 1023, and another's is which of three it was. */
function numbersThings(column: Column): boolean {
  if (/id$|svid|prn|mmsi|landmark|beacon|anchor/i.test(column.name)) return true;
  const {least, most, count} = profileOf(column);
  return (
    least >= 0 &&
    least <= 1 &&
    most < Math.min(count / 2, MOST_THINGS) &&
    new Set(column.values).size === most - least + 1
  );
}

const isRowName = (column: Column, {columns}: Table): boolean =>
  column === columns[0] && column.name === "column 1" && runsLikeTime(column);

/** A constant, a status, a span of time, or a column that is all but empty. */
export function isAside(column: Column, table: Table): boolean {
  const {count, isWhole} = profileOf(column);
  const words = inWords(column.name);
  const isCode =
    isWhole &&
    (STATUS_NAME.test(words) || COUNTER_NAME.test(words) || (/^[IC]$/.test(column.name) && numbersThings(column)));
  const isScant = count < 3 && table.rowNumbers.length > 20;
  return !varies(column) || isRowName(column, table) || mayBeTime(column) || isCode || isScant;
}

/** The columns that could be readings, likeliest first. */
export function candidateValues(table: Table, time?: Column): Column[] {
  const rank = (column: Column): number => {
    if (column.isPartOfTime) return 4;
    if (isRowName(column, table) || bookkeepingIn(column, time)) return 3;
    return varies(column) ? Number(isAside(column, table)) : 2;
  };
  return table.columns
    .filter((column) => column.kind === "number" && column !== time)
    .map((column) => ({column, rank: rank(column)}))
    .sort((a, b) => a.rank - b.rank)
    .map(({column}) => column);
}
