import {zipSync} from "fflate";
import readWorkbook from "read-excel-file/universal";
import {DAY, midnightOf, writeTime} from "./dates.js";
import {checkShape, FileError, type Cell, type Grid} from "./table.js";

/** A spreadsheet holds a time of day as a date at the very start of its calendar. */
const NO_DATE_BEFORE = midnightOf(1900, 1, 1);
const NO_DATE_FROM = NO_DATE_BEFORE - 2 * DAY;

function cellOf(value: unknown): Cell {
  if (typeof value === "number") return value;
  if (!(value instanceof Date)) return String(value ?? "");
  // The parser rounds down to the millisecond, so 12:00:00 can arrive as 11:59:59.999.
  const milliseconds = value.getTime();
  const seconds = ((milliseconds + 1) % 10 === 0 ? milliseconds + 1 : milliseconds) / 1000;
  return writeTime(seconds, seconds >= NO_DATE_FROM && seconds < NO_DATE_BEFORE ? "clock" : "date");
}

/** The parser fills the whole rectangle, so one far-flung cell in a tiny file could exhaust the memory. */
function checkExtent(sheet: Uint8Array): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of new TextDecoder()
    .decode(sheet)
    .matchAll(/<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)(\d+)/g)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((index, letter) => 26 * index + letter.charCodeAt(0) - 64, 0),
    );
  }
  checkShape(rows, columns);
}

/** The sheet that is asked for, or else the longest. `parts` are the files of the workbook, already inflated. */
export async function xlsxGrid(
  parts: ReadonlyMap<string, Uint8Array>,
  wanted?: string,
): Promise<{grid: Grid; sheets: string[]}> {
  for (const [name, part] of parts) if (name.includes("worksheets/")) checkExtent(part);
  const stored = zipSync(Object.fromEntries(parts), {level: 0});
  const sheets = await readWorkbook(stored.buffer as ArrayBuffer).catch((error: Error) => {
    throw new FileError(`looks like an xlsx workbook, but cannot be read (${error.message})`);
  });
  sheets.sort((a, b) => Number(b.sheet === wanted) - Number(a.sheet === wanted) || b.data.length - a.data.length);
  if (sheets.length === 0) throw new FileError("is a workbook with no sheets");
  const [{sheet, data}] = sheets;
  return {
    sheets: sheets.map((each) => each.sheet),
    grid: {
      format: [`xlsx, sheet “${sheet}”`],
      rowWord: "row",
      roughRowCount: data.length,
      *rows() {
        for (const [i, row] of data.entries()) yield {number: i + 1, cells: row.map(cellOf)};
      },
    },
  };
}
