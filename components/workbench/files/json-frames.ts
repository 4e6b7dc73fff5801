import {meaningOf} from "./cells.js";
import {recastDurations, recastEarlyDates, recastIndex, type Recasting} from "./json-times.js";
import {cellOf, eachField, isFields, type Fields} from "./json-values.js";
import {checkShape, type Cell, type Grid} from "./table.js";
import type {Offer} from "./track-choice.js";
import {numberCell} from "./typed-cells.js";

/** A table in any of the shapes that JSON gives it, reduced to one. */
export interface Frame {
  readonly count: number;
  /** Absent for bare lists of cells, whose header may be among them. */
  readonly names?: readonly string[];
  cellsAt(row: number): Cell[];
  /** How many of the first columns label the rows, as the index does in pandas. */
  readonly levels?: number;
  readonly notes?: readonly string[];
}

const SAMPLED_ROWS = 20;
const TUPLE_ITEM = /\w+\('([^']*)'[^()]*\)|\w[\w.]*\(([^()]*)\)|'([^']*)'|"([^"]*)"|([^\s,()]+)/g;

export const isTuple = (label: string): boolean => /^\(.*,.*\)$/.test(label);

/** The levels of a label. A key holds those of a MultiIndex as Python prints them: "(Timestamp('2024-03-04'), 'a')". */
export function levelsOf(label: unknown): Cell[] {
  if (typeof label !== "string") return Array.isArray(label) ? label.map(cellOf) : [cellOf(label)];
  if (label[0] !== "(" || !isTuple(label)) return [numberCell(label)];
  return Array.from(
    label.matchAll(TUPLE_ITEM),
    ([, time, wrapped, single, double, bare]) => time ?? single ?? double ?? numberCell(wrapped ?? bare),
  );
}

export const nameOf = (label: unknown): string =>
  typeof label === "string" && !/^\(['"\d].*,.*\)$/.test(label) ? label : levelsOf(label).join(" ").trim();

export function frameOfRecords(records: readonly unknown[], names?: readonly string[]): Frame {
  const count = records.length;
  checkShape(count - 1, names?.length ?? 1);
  if (records.every(Array.isArray)) return {count, names, cellsAt: (i) => (records[i] as unknown[]).map(cellOf)};
  const places = new Map(names?.map((name, i) => [name, i]));
  let isFlat = true;
  for (const record of records) {
    if (isFlat && isFields(record) && !Array.isArray(record)) {
      for (const key in record) {
        if (isFields(record[key])) isFlat = false;
        if (isFlat && !places.has(key)) places.set(key, places.size);
      }
    } else isFlat = false;
    if (!isFlat) eachField(record, (name) => places.has(name) || places.set(name, places.size));
    checkShape(count, places.size);
  }
  const keys = [...places.keys()];
  function cellsAt(i: number): Cell[] {
    if (isFlat) return keys.map((key) => cellOf((records[i] as Fields)[key]));
    const cells = new Array<Cell>(places.size).fill("");
    eachField(records[i], (name, value) => (cells[places.get(name) as number] = cellOf(value)));
    return cells;
  }
  return {count, names: keys.map(nameOf), cellsAt};
}

/** Each column is a list of cells, or of short lists such as [x, y, z]. */
export function frameOfColumns(columns: readonly {name: string; items: readonly unknown[]}[]): Frame {
  const readers = columns.flatMap(({name, items}): {name: string; read: (row: number) => unknown}[] => {
    const example = items.find((item) => item !== null);
    if (!isFields(example)) return [{name, read: (row) => items[row]}];
    return Object.keys(example).map((key) => ({
      name: `${name}.${key}`,
      read: (row) => (items[row] as typeof example | null)?.[key],
    }));
  });
  return {
    count: columns[0].items.length,
    names: readers.map(({name}) => nameOf(name)),
    cellsAt: (row) => readers.map(({read}) => cellOf(read(row))),
  };
}

/** Puts the rows' labels before their cells, unless they merely count the rows. */
export function withIndex(frame: Frame, labels: readonly unknown[], given: readonly unknown[] = []): Frame {
  if (!frame.names || labels.every((label, i) => label === i || label === String(i))) return frame;
  const levels = levelsOf(labels[0]).length;
  const names = Array.from(
    {length: levels},
    (_, i) => String(cellOf(given[i])) || (levels > 1 ? `index ${i + 1}` : "index"),
  );
  function cellsAt(row: number): Cell[] {
    const parts = levelsOf(labels[row]);
    return [...names.map((_, i) => parts[i] ?? ""), ...frame.cellsAt(row)];
  }
  return {...frame, levels, names: [...names, ...frame.names], cellsAt};
}

/** Only a column that a sample shows could hold times is read through. */
function recastings({count, names, levels = 0, cellsAt}: Frame): Recasting[] {
  const length = Math.min(count, SAMPLED_ROWS);
  const sample = Array.from({length}, (_, k) => cellsAt(Math.floor((k * count) / length)));
  return (names ?? sample[0].slice(0, 1).map(() => "")).map((name, at) => {
    const cells = sample.map((row) => row[at] ?? "").filter((cell) => cell !== "");
    const durations = recastDurations(name, cells[0]);
    if (durations) return durations;
    if (!cells.every((cell) => typeof cell === "number")) return {name};
    const isEarly = recastEarlyDates(name, cells) && (cells[0] < 9e11 || !/time|date|stamp|epoch/i.test(name));
    if (at >= levels && !isEarly) return {name};
    const counts = Array.from({length: count}, (_, row) => cellsAt(row)[at]).filter((cell) => typeof cell === "number");
    return at < levels ? recastIndex(name, counts) : (recastEarlyDates(name, counts) ?? {name});
  });
}

export function frameGrid(frame: Frame, rows?: readonly number[]): Grid {
  checkShape(frame.count - 1, frame.names?.length ?? 1);
  const columns = recastings(frame);
  const writers = columns.flatMap(({write}, at) => (write ? [{write, at}] : []));
  const count = rows?.length ?? frame.count;
  return {
    format: ["JSON"],
    rowWord: "record",
    roughRowCount: count,
    names: frame.names && columns.map(({name}) => name),
    *rows() {
      for (let k = 0; k < count; k++) {
        const row = rows ? rows[k] : k;
        const cells = frame.cellsAt(row);
        for (const {write, at} of writers) cells[at] = write(cells[at] ?? "");
        yield {number: row + 1, cells};
      }
    },
    notes: [...(frame.notes ?? []), ...columns.flatMap(({note}) => note ?? [])],
  };
}

/** The frame; or, where one level of its index is the time and the others name a series, each of those series. */
export function offersOf(frame: Frame, name: string): Offer[] {
  const whole = [{name, grid: () => frameGrid(frame)}];
  const {count, levels = 0} = frame;
  if (levels < 2) return whole;
  const labels = Array.from({length: count}, (_, row) => frame.cellsAt(row).slice(0, levels));
  const likeness = labels[0].map((cell, at) => {
    const {kind} = meaningOf(cell);
    const isDate = kind === "date" || Math.abs(Number(cell)) > 1e9 || recastDurations("", cell);
    return isDate ? Infinity : kind === "text" ? 0 : new Set(labels.map((cells) => cells[at])).size;
  });
  const time = likeness.indexOf(Math.max(...likeness));
  const series = new Map<string, number[]>();
  labels.forEach((cells, row) => {
    const key = cells.filter((_, at) => at !== time).join(", ");
    if (!series.get(key)?.push(row)) series.set(key, [row]);
  });
  if (series.size === 1 || series.size > count / 2) return whole;
  const parts = [...series].sort((a, b) => b[1].length - a[1].length);
  return [...parts.map(([key, rows]) => ({name: key, grid: () => frameGrid(frame, rows)})), ...whole];
}
