import {DAY} from "./dates.js";
import {checkShape, type Cell, type Grid, type Pause, type Row} from "./table.js";
import {emptyTally, report, tally} from "./tally.js";
import {isoDuration, numberCell} from "./typed-cells.js";
import {timeWriter, type TimeStyle} from "./xlsx-times.js";
import {walkXml, type Attributes} from "./xml.js";

/** What the sheets of a workbook share. */
export interface Book {
  readonly strings: readonly string[];
  readonly styles: readonly (TimeStyle | undefined)[];
  readonly from1904: boolean;
}

export interface Sheet {
  /** How many rows hold something. */
  readonly length: number;
  grid(format: string): Grid;
}

/** The cells of one column that have one style of time. */
interface TimeCells {
  readonly column: number;
  readonly style: TimeStyle;
  readonly rows: Cell[][];
  least: number;
  most: number;
}

/** Some writers give a time of day the date with which the calendar starts. */
const NO_DATE = /^(?:1899-12-3[01])?T/;

/** A workbook writes a control character as _x000D_. */
export const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** "C7" is in column 2. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** The whole rectangle, though only the cells that hold something were kept. */
function* filledOut(rows: readonly Row[], width: number): Generator<Row> {
  const blank = new Array<Cell>(width).fill("");
  let next = 1;
  for (const {number, cells} of rows) {
    while (next < number) yield {number: next++, cells: blank};
    yield {number, cells: blank.map((_, column) => cells[column] ?? "")};
    next = number + 1;
  }
}

/** A cell that is styled but empty counts for nothing, however far out it lies. */
export async function readSheet(xml: string, {strings, styles, from1904}: Book, pause: Pause): Promise<Sheet> {
  const rows: Row[] = [];
  const times = new Map<number, TimeCells>();
  const uncomputed = emptyTally();
  let [number, column, width] = [0, -1, 0];
  let cells: Cell[] = [];
  let cell: Attributes = {};
  let [content, isFormula] = ["", false];

  function timeCell(days: number, style: TimeStyle): number {
    const key = 2 * column + Number(style === "date");
    const group = times.get(key) ?? {column, style, rows: [], least: days, most: days};
    if (group.rows.push(cells) === 1) times.set(key, group);
    group.least = Math.min(group.least, days);
    group.most = Math.max(group.most, days);
    return days;
  }
  function valueOf({t: type = "n", s: styleId = "0"}: Attributes): Cell {
    if (type === "s") return strings[Number(content)] ?? "";
    if (type === "b") return String(content === "1" || content === "true");
    if (type === "d") {
      const span = isoDuration(content);
      return Number.isNaN(span) ? content.replace(NO_DATE, "") : timeCell(span / DAY, "clock");
    }
    if (type !== "n") return unescaped(content);
    const [value, style] = [numberCell(content), styles[Number(styleId)]];
    return style && typeof value === "number" ? timeCell(value, style) : value;
  }
  function endCell(): void {
    if (!content && isFormula && cell.t !== "str" && uncomputed.first.at(-1)?.row !== number) tally(uncomputed, number);
    const value = content && valueOf(cell);
    if (value === "") return;
    if (cells.length === 0) rows.push({number, cells});
    width = Math.max(width, column + 1);
    checkShape(number - 1, 1);
    checkShape(rows.length - 1, width);
    cells[column] = value;
  }

  function open(name: string, attributes: Attributes): void {
    if (name === "c") {
      column = attributes.r ? columnOf(attributes.r) : column + 1;
      cell = attributes;
      content = "";
      isFormula = false;
    } else if (name === "row") {
      number = Number(attributes.r) || number + 1;
      column = -1;
      cells = [];
    }
  }
  function close(name: string, text: string, parents: readonly string[]): void {
    if (name === "v") content = text;
    else if (name === "c") endCell();
    else if (name === "t" && parents.at(-1) !== "rPh") content += text;
    else if (name === "f") isFormula = true;
  }
  await walkXml(xml, {open, close}, pause);

  function grid(format: string): Grid {
    const last = rows.at(-1)?.number ?? 0;
    checkShape(last - 1, width);
    for (const {column: at, style, rows: holders, least, most} of times.values()) {
      const write = timeWriter(style, least, most, from1904);
      for (const holder of holders) holder[at] = write(holder[at] as number);
    }
    const advice = "which opening and saving the workbook in a spreadsheet would add";
    return {
      format: [format],
      rowWord: "row",
      roughRowCount: last,
      rows: () => filledOut(rows, width),
      notes: report(uncomputed, "row", () => `Some formulas have no stored result, ${advice}`),
    };
  }
  return {length: rows.length, grid};
}
