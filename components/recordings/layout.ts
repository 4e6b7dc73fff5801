import {COMMENT_MARK, filledWidth, isBlank, isComment, isValue, meaningOf} from "./cells.js";
import {checkShape, FileError, type Cell, type Row} from "./table.js";

// Finds the header among the titles, comments and units that stand above the data.

export interface Layout {
  readonly width: number;
  /** Empty if there is no header. */
  readonly names: readonly string[];
  readonly units: readonly string[];
  readonly firstDataRow: number;
  /** The rows above the data that were not used. */
  readonly preamble: readonly Row[];
}

const HEAD_ROWS = 400;
/** Up to this many rows of figures may belong to a title block, if a header follows them. */
const MOST_FIGURES_IN_TITLE = 2;
const UNIT =
  /^(?:[[(].*[\])]|.*[/°%^²³].*|-|[kmµunc]?(?:s|m|g|v|a|w|n|t|hz|pa)|secs?|min|h|d|yrs?|deg ?[cf]?|rad|[ckf]|ppm|hpa|bar|rpm|units?|(?:second|minute|hour|day|year|volt|met(?:re|er)|degree|count)s?)$/i;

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

/** The later rows that hold values. Whatever stands above the data, these are data. */
export function bodyOf(head: readonly Row[]): Row[] {
  const rows = head.filter(({cells}) => !isComment(cells) && cells.some((cell) => isValue(meaningOf(cell))));
  return rows.slice(Math.floor(rows.length / 2));
}

const kindAt = ({cells}: Row, column: number): string => meaningOf(cells[column] ?? "").kind;
const texts = (cells: readonly Cell[]): string[] => cells.map((cell) => String(cell).trim());

function valueColumns(body: readonly Row[], width: number): number[] {
  return Array.from({length: width}, (_, column) => column).filter((column) => {
    const meanings = body.map(({cells}) => meaningOf(cells[column] ?? ""));
    return meanings.filter(isValue).length > meanings.filter(({kind}) => kind === "text").length;
  });
}

/** A header that is written as a comment, such as "# time x y". */
function uncommented({number, cells}: Row, bySpaces: boolean): Row {
  const first = String(cells[0]).replace(COMMENT_MARK, "");
  return {number, cells: bySpaces && !first ? cells.slice(1) : [first, ...cells.slice(1)]};
}

function startOfData(rows: readonly Row[], columns: readonly number[]): number {
  const holdsValue = (row: Row): boolean => columns.some((column) => isValue(meaningOf(row.cells[column] ?? "")));
  const isWords = (row: Row): boolean => columns.every((column) => kindAt(row, column) === "text");
  const isData = (row: Row): boolean => kindAt(row, columns[0]) !== "text" && holdsValue(row);
  let start = Math.max(rows.findIndex(isData), 0);
  const header = rows.findIndex(isWords);
  if (columns.length > 1 && header > start && rows.slice(0, header).filter(isData).length <= MOST_FIGURES_IN_TITLE) {
    const next = rows.findIndex((row, i) => i > header && isData(row));
    if (next > 0) start = next;
  }
  // A series may begin with a gap.
  const isGap = (row: Row): boolean => row.cells.every((_, column) => kindAt(row, column) === "missing");
  while (start > 0 && isGap(rows[start - 1]) && !texts(rows[start - 1].cells).some((text) => /^-+$/.test(text)))
    start--;
  return rows[start].number;
}

/** In text split at spaces, "2024-03-04 12:00" is two cells under one name. */
function spreadOverClock(names: readonly string[], [example]: readonly Row[], width: number): readonly string[] {
  const at = example.cells.findIndex((_, i) => kindAt(example, i) === "date" && kindAt(example, i + 1) === "clock");
  return at >= 0 && names.length === width - 1 ? [...names.slice(0, at + 1), "", ...names.slice(at + 1)] : names;
}

export function findLayout(head: readonly Row[], separator?: string): Layout {
  const body = bodyOf(head);
  if (body.length === 0) throw new FileError(head.length === 0 ? "is empty" : "has no numbers in its first rows");
  const bySpaces = separator === "space";
  const width = commonest(body.map(({cells}) => cells.length));
  const columns = valueColumns(body, width);
  if (columns.length === 0) throw new FileError("has no column that is mostly numbers");
  const firstDataRow = startOfData(
    head.filter(({cells}) => !isComment(cells)),
    columns,
  );

  const above = head.filter(({number}) => number < firstDataRow);
  const filled = commonest(body.map(({cells}) => filledWidth(cells)));
  const wordsIn = (row: Row): readonly string[] => {
    const words = texts((isComment(row.cells) ? uncommented(row, bySpaces) : row).cells);
    return bySpaces ? spreadOverClock(words, body, width) : words;
  };
  const spansColumns = (row: Row): boolean => {
    const words = wordsIn(row);
    if (!words.some((word) => meaningOf(word).kind === "text")) return false;
    if (bySpaces || isComment(row.cells)) return words.length === width;
    return words.length >= filled && (filled === 1 || filledWidth(words) > 1);
  };
  const plain = above.filter((row) => !isComment(row.cells) && spansColumns(row));
  const candidates = plain.length > 0 ? plain : above.filter(spansColumns);
  const [last, before] = [candidates.at(-1), candidates.at(-2)];
  const lastWords = last ? wordsIn(last).filter((word) => word) : [];
  const hasUnits = !!before && 2 * lastWords.filter((word) => UNIT.test(word)).length >= lastWords.length;
  const [nameRow, unitRow] = hasUnits ? [before, last] : [last];

  const nearest = above.at(-1);
  if (!nameRow && nearest && !bySpaces && !isComment(nearest.cells) && nearest.cells.every((cell) => !isBlank(cell))) {
    if (nearest.cells.length > 1 && nearest.cells.length < filled) {
      throw new FileError(
        `names ${nearest.cells.length} columns in row ${nearest.number}, but its rows have ${filled} cells. ` +
          "Numbers that hold the separator, such as a decimal comma, must be in quotes",
      );
    }
  }
  const names = nameRow ? wordsIn(nameRow) : [];
  return {
    width: Math.max(width, filledWidth(names)),
    names,
    units: unitRow ? wordsIn(unitRow).map((unit) => unit.replace(/^[[(](.*)[\])]$|^-$/, "$1")) : [],
    firstDataRow,
    preamble: above.filter((row) => row !== nameRow && row !== unitRow),
  };
}
