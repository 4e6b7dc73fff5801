import {attempt} from "../../math/errors.js";
import {holdsValue, isComment, meaningOf} from "./cells.js";
import {linesOf} from "./decode.js";
import {splitHeading} from "./names.js";
import {findSeparator, split} from "./separators.js";
import {readSerialLine, type Field, type SerialLine} from "./serial-line.js";
import {firstLines} from "./serial-stamps.js";
import {checkShape, FileError, type Grid, type ReadOptions, type Row} from "./table.js";
import {emptyTally, quoted, report, tally, type Tally} from "./tally.js";

// Lines of name:value or name=value, as an Arduino prints them. One reading may take several lines.

type Decimal = Parameters<typeof readSerialLine>[1];

interface Reading extends SerialLine {
  readonly number: number;
  readonly fields: Field[];
}

const NAMED_NUMBER =
  /[\p{L}_][^:=,;|\t]{0,60}(?<!\d\d|[T ]\d)[:=]>?\s*[([]?[-+−]?\.?\d|[\p{L}_]\d+[:=]\s*-?\d+(?![\d:])/u;
/** Lines whose stamps are closer than this, in seconds, were printed together. */
const TOGETHER = 0.1;

const hasNamedNumber = ({fields}: SerialLine): boolean => fields.some(({name, isNumber}) => name && isNumber);

function isSerial(lines: readonly string[]): boolean {
  const withDigits = lines.filter((line) => /\d/.test(line) && !isComment([line]));
  const later = withDigits.slice(withDigits.length >> 1).slice(-40);
  if (later.filter((line) => /[:=]/.test(line) && NAMED_NUMBER.test(line.slice(0, 400))).length <= 0.6 * later.length)
    return false;
  // A table may have a column of notes such as "gain=2". It has a header, or several plain numbers before them.
  const isHeader = (line: string): boolean =>
    !/[:=]/.test(line) &&
    [",", ";", "\t"].some((mark) => {
      const cells = line.split(mark);
      return (
        cells.length > 1 &&
        !holdsValue(cells) &&
        later.every((row) => row.split(mark).length === cells.length && holdsValue(row.split(mark)))
      );
    });
  const read = withDigits.map((line) => readSerialLine(line, "point")).filter(hasNamedNumber);
  const names = read.map(({fields}) => fields.map(({name}) => name).join());
  const recurring = names.filter((each, i) => names.indexOf(each) < i).length;
  const isTable = read.filter(({fields}) => fields.some(({name}) => name === " 2")).length > read.length / 2;
  return recurring >= 0.3 * withDigits.length && recurring > 0 && !isTable && !lines.slice(0, 20).some(isHeader);
}

/** "x:20,5" is one number or two. Where every value is like that, nothing in the file can tell. */
function decimalOf(lines: readonly string[], {decimal}: ReadOptions): Decimal {
  if (decimal) return decimal === "comma" ? "comma" : "point";
  const fields = lines.slice(lines.length >> 1).flatMap((line) => readSerialLine(line, "comma").fields);
  const numbers = fields.filter(({isNumber}) => isNumber);
  const doubt = numbers.find(({value}) => value.includes(","));
  if (!doubt || numbers.some(({value, name}) => value.includes(".") || / 2$/.test(name))) return "point";
  throw new FileError(`has values such as ${quoted(doubt.value)}, which may be one number or two`, {
    option: "decimal",
    answers: {comma: "One number", point: "Two numbers"},
  });
}

/** Gathers lines into readings. A reading ends where one of its names comes again, or where time has passed. */
function* readingsOf(text: string, decimal: Decimal, lost?: {lines: Tally; numbers: Tally}): Generator<Reading> {
  let [number, latest] = [0, NaN];
  let open: Reading | undefined;
  for (const line of linesOf(text)) {
    number++;
    const read = readSerialLine(line, decimal);
    if (isComment([line]) || !hasNamedNumber(read)) {
      if (lost && /[\p{L}\d]/u.test(line.replace(/^.*->/, ""))) tally(lost.lines, number, line.trim());
      continue;
    }
    if (lost && read.unread) tally(lost.numbers, number, read.unread);
    const time = read.stamp ? meaningOf(read.stamp).readings[0] : NaN;
    const repeats = read.fields.some(({name}) => open?.fields.some((field) => field.name === name));
    if (open && !repeats && !(Math.abs(time - latest) > TOGETHER)) {
      checkShape(1, open.fields.push(...read.fields));
    } else {
      if (open) yield open;
      open = {number, stamp: read.stamp, fields: [...read.fields]};
    }
    latest = time;
  }
  if (open) yield open;
}

/** The place of each value in its line, where separators alone would split the line into a table. */
function plainNamesOf(lines: readonly string[], names: readonly string[], decimal: Decimal): (string | undefined)[] {
  const line = lines[lines.length >> 1];
  const [row] = attempt(() => [...split(line, findSeparator(lines.join("\n")))]).value ?? [];
  const {stamp, fields} = readSerialLine(line, decimal);
  let from = 0;
  const placeOf = (value = ""): string | undefined => {
    const at = value && row ? row.cells.findIndex((cell, i) => i >= from && String(cell).trim().startsWith(value)) : -1;
    return at < 0 ? undefined : `column ${(from = at + 1)}`;
  };
  return [
    ...(stamp ? [placeOf(stamp)] : []),
    ...names.map((name) => placeOf(fields.find((field) => field.name === name)?.value)),
  ];
}

export function serialGrid(text: string, options: ReadOptions): Grid | undefined {
  const lines = firstLines(text);
  if (!isSerial(lines)) return undefined;
  const decimal = decimalOf(lines, options);
  const seen = new Map<string, {count: number; unit: string; line: number}>();
  const lost = {lines: emptyTally(), numbers: emptyTally()};
  let [count, stamps] = [0, 0];
  let order: string[] = [];
  for (const {number, stamp, fields} of readingsOf(text, decimal, lost)) {
    count++;
    if (stamp) stamps++;
    for (const {name, unit} of fields) {
      const entry = seen.get(name) ?? {count: 0, unit, line: number};
      if (entry.count++ === 0) seen.set(name, entry);
    }
    checkShape(count, 1);
    // The first line is often cut short, so the order of the columns comes from the fullest after it.
    if (count === 2 || fields.length > order.length) order = fields.map(({name}) => name);
  }

  // A name that comes only once is a setting, or the remains of a broken line.
  const [rare, isKept] = [emptyTally(), (name: string): boolean => count < 3 || (seen.get(name)?.count ?? 0) > 1];
  for (const [name, {line}] of seen) if (!isKept(name)) tally(rare, line, name || "a bare number");
  const names = [...new Set([...order, ...seen.keys()])].filter(isKept);
  const units = names.map((name) => seen.get(name)?.unit);
  const shift = stamps > count / 2 ? 1 : 0;
  const places = new Map(names.map((name, i) => [name, i]));
  function* rows(): Generator<Row> {
    for (const {number, stamp, fields} of readingsOf(text, decimal)) {
      const cells = Array<string>(names.length).fill("");
      for (const {name, value, unit} of fields) {
        const at = places.get(name);
        // A value in another unit keeps it, and so is reported as unreadable.
        if (at !== undefined) cells[at] = unit && units[at] && unit !== units[at] ? `${value} ${unit}` : value;
      }
      if (cells.some((cell) => cell)) yield {number, cells: shift ? [stamp, ...cells] : cells};
    }
  }
  const headings = names.map((name, i) =>
    name && units[i] && !splitHeading(name).unit ? `${name} (${units[i]})` : name,
  );
  return {
    format: ["lines of names and values"],
    rowWord: "row",
    roughRowCount: count,
    separator: "comma",
    names: [...(shift ? ["stamp"] : []), ...headings],
    plainNames: plainNamesOf(lines, names, decimal),
    isSparse: true,
    notes: [
      ...report(lost.lines, "row", (many) => `Skipped ${many} with no named number`),
      ...report(lost.numbers, "row", (many) => `Left out a number that follows no “name:” or “name=” in ${many}`),
      ...report(rare, "row", () => "Left out the values whose names come only once"),
    ],
    rows,
  };
}
