import {linesOf} from "./decode.js";
import {checkShape, FileError, type Cell, type Grid} from "./table.js";

type Fields = Record<string, unknown>;

const DEEPEST = 5;
const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** Python writes NaN and Infinity bare, which JSON does not allow. */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return JSON.parse(text.replace(/(?<=[:,[]\s{0,80})(-?Infinity|NaN)(?=\s{0,80}[,\]}])/g, '"$1"'));
  }
}

function parse(text: string): unknown {
  try {
    return parseLeniently(text);
  } catch (error) {
    const records: unknown[] = [];
    let number = 0;
    for (const line of linesOf(text)) {
      number++;
      try {
        if (line.trim()) records.push(parseLeniently(line));
      } catch {
        const where = records.length > 0 ? `line ${number} is not a whole record` : (error as Error).message;
        throw new FileError(`begins like JSON, but cannot be read as JSON: ${where.replace(/\s+/g, " ")}`);
      }
    }
    return records;
  }
}

function cellOf(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  return value === null || value === undefined ? "" : isFields(value) ? "(a list)" : String(value);
}

/** {gyro: {x: 1}} has the field "gyro.x". */
function eachField(record: unknown, visit: (name: string, value: unknown) => void, path = "", depth = 0): void {
  if (!isFields(record) || depth === DEEPEST) return visit(path || "value", record);
  for (const key of Object.keys(record)) eachField(record[key], visit, path ? `${path}.${key}` : key, depth + 1);
}

function gridOf(count: number, cellsAt: (index: number) => Cell[], names?: readonly string[]): Grid {
  checkShape(count - 1, names?.length ?? 1);
  return {
    format: ["JSON"],
    rowWord: "record",
    roughRowCount: count,
    names,
    *rows() {
      for (let i = 0; i < count; i++) yield {number: i + 1, cells: cellsAt(i)};
    },
  };
}

function fromRecords(records: readonly unknown[], names?: readonly string[]): Grid {
  if (records.every(Array.isArray)) return gridOf(records.length, (i) => (records[i] as unknown[]).map(cellOf), names);
  const places = new Map<string, number>();
  for (const record of records) {
    eachField(record, (name) => places.has(name) || places.set(name, places.size));
    checkShape(records.length, places.size);
  }
  function cellsAt(i: number): Cell[] {
    const cells = new Array<Cell>(places.size).fill("");
    eachField(records[i], (name, value) => (cells[places.get(name) as number] = cellOf(value)));
    return cells;
  }
  return gridOf(records.length, cellsAt, [...places.keys()]);
}

/** {t: [0, 1], x: [5, 6]}, or the same with row labels, as pandas writes: {t: {0: 0, 1: 1}, …}. */
function fromColumns(fields: Fields): Grid[] {
  const isColumn = (value: unknown): value is Fields =>
    isFields(value) &&
    Object.values(value).every((cell) => !isFields(cell)) &&
    Object.keys(value).every((key) => /^\d/.test(key));
  const columns = Object.entries(fields).flatMap(([name, value]) => (isColumn(value) ? [{name, value}] : []));
  const labels = columns.map(({value}) => Object.keys(value)).sort((a, b) => b.length - a.length)[0];
  if (!labels) return [];
  const whole = columns.filter(({value}) => Object.keys(value).length === labels.length);
  const labelsMatter = labels.some((label, i) => label !== String(i));
  const grid = gridOf(
    labels.length,
    (i) => [...(labelsMatter ? [labels[i]] : []), ...whole.map(({value}) => cellOf(value[labels[i]]))],
    [...(labelsMatter ? ["index"] : []), ...whole.map(({name}) => name)],
  );
  const left = columns.filter((column) => !whole.includes(column)).map(({name}) => name);
  return [
    {
      ...grid,
      notes: left.length > 0 ? [`Left out lists that are shorter than the rest: ${left.slice(0, 8).join(", ")}.`] : [],
    },
  ];
}

/** Every table in a value. An API's reply usually wraps its data in a few layers. */
function tablesIn(value: unknown, depth = 0): Grid[] {
  if (!isFields(value) || depth > DEEPEST) return [];
  if (Array.isArray(value))
    return value.length === 1 && isFields(value[0])
      ? [...tablesIn(value[0], depth + 1), fromRecords(value)]
      : [fromRecords(value)];
  const {columns, data, coordinates, type} = value;
  if (Array.isArray(columns) && Array.isArray(data))
    return [
      fromRecords(
        data,
        columns.map((name) => String(cellOf(name))),
      ),
    ];
  if (type === "LineString" && Array.isArray(coordinates))
    return [fromRecords(coordinates, ["longitude", "latitude", "elevation"])];
  return [...fromColumns(value), ...Object.values(value).flatMap((inner) => tablesIn(inner, depth + 1))];
}

export function jsonGrid(text: string): Grid {
  const [longest] = tablesIn(parse(text)).sort((a, b) => b.roughRowCount - a.roughRowCount);
  if (!longest?.roughRowCount) throw new FileError("is JSON, but holds no list of readings");
  return longest;
}
