import {filledWidth, isBlank, isWord, numberIn} from "./cells.js";
import {headOf} from "./layout.js";
import {uniqueNames} from "./names.js";
import {split} from "./separators.js";
import {FileError, type Cell, type Grid, type Row} from "./table.js";

// Instruments whose settings stand among the data, where they would pass for readings.

type Reader = (text: string) => Pick<Grid, "format" | "names" | "plainNames" | "notes" | "rows"> | undefined;

const timeOf = (start: number, step: number, count: number): number => Number((start + count * step).toPrecision(15));
const withUnit = (name: Cell, unit?: Cell): string => (isBlank(unit) ? String(name) : `${name} (${unit})`);

/** LabVIEW's .lvm. Each segment may have settings of its own, and X_Value may be left empty. */
const labView: Reader = (text) => {
  if (!text.startsWith("LabVIEW Measurement")) return undefined;
  const separator = /^Separator.Comma/m.test(text.slice(0, 2000)) ? "comma" : "tab";
  const head = headOf(split(text, separator));
  const setting = (key: string): readonly Cell[] => head.find(({cells}) => cells[0] === key)?.cells ?? [];
  const [names, units] = [setting("X_Value"), setting("Y_Unit_Label")];
  if (names.length === 0) throw new FileError("is from LabVIEW, but has no row of names that begins with X_Value");
  const steps = setting("Delta_X")
    .map(numberIn)
    .filter((step) => step > 0);
  const hasTimes = setting("X_Columns")[1] !== "No";
  if (!hasTimes && new Set(steps).size > 1)
    throw new FileError("has channels with different steps of time; save it with a time column for each");
  const timeUnit = String(setting("X_Dimension")[1] ?? "Time") === "Time" ? "s" : "";
  // With a time column for each channel, the settings stand over the times and not over the values.
  const unitOf = (i: number): Cell =>
    isBlank(units[i]) && names[i - 1] === "X_Value" && i > 1 ? units[i - 1] : units[i];

  function* rows(): Generator<Row> {
    let [start, step, count, hasBegun] = [0, NaN, 0, false];
    for (const {number, cells} of split(text, separator)) {
      const [key] = cells;
      if (key === "X0") [start, count] = [numberIn(cells[1]) || 0, 0];
      if (key === "Delta_X") step = numberIn(cells[1]);
      hasBegun ||= key === "X_Value";
      if (!hasBegun || isWord(key) || filledWidth(cells) === 0) continue;
      yield {number, cells: isBlank(key) && step > 0 ? cells.with(0, timeOf(start, step, count++)) : cells};
    }
  }
  return {
    format: ["a LabVIEW measurement"],
    names: names.map((name, i) => withUnit(name, name === "X_Value" ? timeUnit : name === "Comment" ? "" : unitOf(i))),
    notes:
      hasTimes || steps.length === 0
        ? []
        : [`The times come from X0 and Delta_X: steps of ${steps[0]} ${timeUnit}`.trim() + "."],
    rows,
  };
};

/** Rigol's oscilloscopes number the samples, and put the start and the step at the end of the row of units. */
const rigol: Reader = (text) => {
  const [, mark] = /^[^\n]{1,200}([,;\t])Start\1Increment\1*\n/i.exec(text.slice(0, 300)) ?? [];
  if (!mark) return undefined;
  const separator = {",": "comma", ";": "semicolon"}[mark] ?? "tab";
  const [{cells: names}, {cells: units, number: unitRow} = {cells: [], number: 0}] = headOf(split(text, separator));
  const width = filledWidth(names) - 2;
  const [start, step] = [numberIn(units[width]), numberIn(units[width + 1])];
  if (!isWord(units[0]) || !(step > 0) || Number.isNaN(start)) return undefined;

  function* rows(): Generator<Row> {
    let first: number | undefined;
    for (const {number, cells} of split(text, separator)) {
      if (number <= unitRow || filledWidth(cells) === 0) continue;
      const count = numberIn(cells[0]);
      first ??= count;
      yield {number, cells: [Number.isNaN(count) ? "" : timeOf(start, step, count - first), ...cells]};
    }
  }
  return {
    format: ["an oscilloscope’s samples"],
    names: ["time (s)", "sample", ...names.slice(1, width).map((name, i) => withUnit(name, units[i + 1]))],
    plainNames: [undefined, ...uniqueNames(units.slice(0, width).map(String))],
    notes: [`The times come from Start and Increment: steps of ${step} s.`],
    rows,
  };
};

/** Tektronix's oscilloscopes list their settings in three columns, beside the first of the times and readings. */
const tektronix: Reader = (text) => {
  if (!/^"?Record Length"?,[^,\n]*,[^,\n]*, *[-+\d.e]+, *[-+\d.e]+,? *\n/i.test(text.slice(0, 300))) return undefined;
  const head = headOf(split(text, "comma"));
  const setting = (key: string): Cell | undefined => head.find(({cells}) => cells[0] === key)?.cells[1];
  function* rows(): Generator<Row> {
    for (const {number, cells} of split(text, "comma")) if (cells.length > 3) yield {number, cells: cells.slice(3)};
  }
  return {
    format: ["an oscilloscope’s samples"],
    names: [
      withUnit("time", setting("Horizontal Units") ?? "s"),
      withUnit(setting("Source") ?? "reading", setting("Vertical Units")),
    ],
    plainNames: ["column 4", "column 5"],
    rows,
  };
};

export function instrumentGrid(text: string, lines: number): Grid | undefined {
  const grid = labView(text) ?? rigol(text) ?? tektronix(text);
  return grid && {...grid, rowWord: "row", roughRowCount: lines};
}
