import {filledWidth, holdsValue, isComment, isValue, meaningOf} from "./cells.js";
import {findHeader, type Header} from "./header.js";
import {checkShape, FileError, type Row} from "./table.js";

// Finds where the data begin, below the titles, settings, comments and names.

export interface Layout extends Header {
  readonly width: number;
  readonly firstDataRow: number;
}

const HEAD_ROWS = 400;
/** Up to this many rows that are shaped like the data may belong to a title block, if a header follows them. */
const MOST_FIGURES_IN_TITLE = 2;
/** With no header, up to this many first rows of another shape are taken for a title block. */
const MOST_STRAY_ROWS = 8;

export function headOf(rows: Iterable<Row>): Row[] {
  const head: Row[] = [];
  for (const row of rows) {
    checkShape(1, filledWidth(row.cells));
    if (filledWidth(row.cells) > 0 && head.push(row) === HEAD_ROWS) break;
  }
  return head;
}

/** The value that comes most often. Of equals, the largest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

const kindAt = ({cells}: Row, column: number): string => meaningOf(cells[column] ?? "").kind;

/** The later rows that hold values. Whatever stands above the data, these are data. */
export function bodyOf(head: readonly Row[]): Row[] {
  const rows = head.filter(({cells}) => !isComment(cells) && holdsValue(cells));
  // A block of named settings may be longer than a short record.
  const lastSetting = rows.findLastIndex((row) => kindAt(row, 0) === "text");
  const half = Math.floor(rows.length / 2);
  return rows.slice(rows.length - lastSetting > MOST_STRAY_ROWS ? Math.max(half, lastSetting + 1) : half);
}

function valueColumns(body: readonly Row[], width: number): number[] {
  return Array.from({length: width}, (_, column) => column).filter((column) => {
    const meanings = body.map(({cells}) => meaningOf(cells[column] ?? ""));
    return meanings.filter(isValue).length > meanings.filter(({kind}) => kind === "text").length;
  });
}

function startOfData(rows: readonly Row[], body: readonly Row[], columns: readonly number[]): number {
  const isWords = (row: Row): boolean => columns.every((column) => kindAt(row, column) === "text");
  const isData = (row: Row): boolean =>
    kindAt(row, columns[0]) !== "text" && columns.some((column) => isValue(meaningOf(row.cells[column] ?? "")));
  const lengths = new Set(body.map(({cells}) => cells.length));
  const hasLabels = body.some((row) => kindAt(row, 0) === "text");
  const fits = (row: Row): boolean =>
    isData(row) && lengths.has(row.cells.length) && (hasLabels || kindAt(row, 0) !== "text");

  // The header is the last row of words before the data proper. Rows that only repeat it do not count.
  let [header, figures] = [-1, 0];
  const seen = new Set<string>();
  for (let i = 0; i < rows.length && figures <= MOST_FIGURES_IN_TITLE; i++) {
    const {cells} = rows[i];
    if (fits(rows[i])) figures++;
    if (!isWords(rows[i]) || seen.has(cells.join())) continue;
    const below = rows.slice(i + 1, i + 2 + MOST_FIGURES_IN_TITLE);
    const isNewHeader = new Set(cells).size === cells.length && below.filter(fits).length > MOST_FIGURES_IN_TITLE;
    if (figures === 0 || (columns.length > 1 && (header < 0 || isNewHeader))) header = i;
    seen.add(cells.join());
  }
  const afterHeader = rows.findIndex((row, i) => i > header && isData(row));
  let start = afterHeader >= 0 ? afterHeader : Math.max(rows.findIndex(isData), 0);
  const firstFit = rows.findIndex((row, i) => i >= start && fits(row));
  if (header < 0 && firstFit > start && firstFit - start <= MOST_STRAY_ROWS) start = firstFit;

  // A series may begin with a gap.
  const isGap = (row: Row): boolean =>
    row.cells.every((cell, column) => kindAt(row, column) === "missing" && !/^-+$/.test(String(cell).trim()));
  while (start > 0 && isGap(rows[start - 1])) start--;
  return rows[start].number;
}

/** `placing` says which columns a header with too few names belongs to. */
export function findLayout(head: readonly Row[], separator?: string, placing?: string): Layout {
  const body = bodyOf(head);
  if (body.length === 0) throw new FileError(head.length === 0 ? "is empty" : "has no numbers in its first rows");
  const width = commonest(body.map(({cells}) => cells.length));
  const columns = valueColumns(body, width);
  if (columns.length === 0) throw new FileError("has no column that is mostly numbers");
  const firstDataRow = startOfData(
    head.filter(({cells}) => !isComment(cells)),
    body,
    columns,
  );
  const above = head.filter(({number}) => number < firstDataRow);
  const filled = commonest(body.map(({cells}) => filledWidth(cells)));
  const header = findHeader(above, {body, width, filled, separator}, placing);
  return {...header, width: Math.max(width, filledWidth(header.names)), firstDataRow};
}
