import {filledWidth, isComment, isValue, meaningOf, type Meaning} from "./cells.js";
import {labeller, type Labeller} from "./labels.js";
import {findLayout, headOf, type Layout} from "./layout.js";
import {splitHeading, uniqueNames, withoutIndex} from "./names.js";
import {addSurvey, readPlainRows, type PlainRows} from "./plain-rows.js";
import {withSampleTimes} from "./sampling.js";
import {joinFractions, joinTimes} from "./split-times.js";
import {clockSide, dateSide, decimalSide, emptySurvey, kindOf, note, type Side, type Survey} from "./survey.js";
import {
  checkShape,
  FileError,
  type Column,
  type Grid,
  type Pause,
  type ReadOptions,
  type Row,
  type Table,
} from "./table.js";
import {emptyTally, report, tally, type Tally} from "./tally.js";

const PREVIEW_ROWS = 4;
const ROWS_BETWEEN_PAUSES = 4096;
const LONGEST_CELL = 100;

const SKIPS = {
  title: "above the data",
  comment: "of comment",
  blank: "left blank",
  words: "with no numbers",
  long: "with more cells than there are columns",
  short: "with fewer cells than there are columns",
};
type Skips = Record<keyof typeof SKIPS, Tally>;

const textOf = ({cells}: Row): string => cells.slice(0, 12).join(" ").trim();

/** Visits the rows of data, and returns a tally of the others. */
async function eachRow(
  grid: Grid,
  layout: Layout,
  pause: Pause,
  visit: (row: Row, meanings: Meaning[]) => void,
  lastPlainRow = 0,
): Promise<Skips> {
  const skips = Object.fromEntries(Object.keys(SKIPS).map((reason) => [reason, emptyTally()])) as Skips;
  const blanks = emptyTally();
  let seen = 0;
  for (const row of layout.preamble) tally(skips.title, row.number, textOf(row));
  for (const row of grid.rows()) {
    if (++seen % ROWS_BETWEEN_PAUSES === 0) await pause(seen / grid.roughRowCount);
    const {number, cells} = row;
    if (number < layout.firstDataRow) continue;
    const width = filledWidth(cells);
    if (width === 0 && !grid.names) {
      tally(blanks, number);
      if (number < lastPlainRow) skips.blank = {count: blanks.count, first: [...blanks.first]};
      continue;
    }
    // Blank rows count once something follows them: most files end with one.
    if (blanks.count > skips.blank.count) skips.blank = {count: blanks.count, first: [...blanks.first]};
    if (!grid.names && isComment(cells)) tally(skips.comment, number);
    else if (width > layout.width) tally(skips.long, number, textOf(row));
    else if (width < layout.width && grid.separator === "space") tally(skips.short, number, textOf(row));
    else {
      const meanings = (cells.length > layout.width ? cells.slice(0, layout.width) : cells).map(meaningOf);
      if (meanings.some(isValue) || meanings.every(({kind}) => kind === "missing")) visit(row, meanings);
      else tally(skips.words, number, textOf(row));
    }
  }
  return skips;
}

interface Draft extends Column {
  readonly firstCells: string[];
  readonly side: Side;
  readonly cellUnit?: string;
  readonly labeller?: Labeller;
}

function draftColumns(
  grid: Grid,
  layout: Layout,
  surveys: readonly Survey[],
  rows: number,
  options: ReadOptions,
): Draft[] {
  return surveys.map((survey, i) => {
    const kind = kindOf(survey);
    const {name, unit} = splitHeading(layout.names[i] ?? "");
    const side =
      kind === "text"
        ? 0
        : {number: decimalSide, date: dateSide, clock: clockSide}[kind](survey, surveys, options, grid.separator);
    return {
      name,
      unit: layout.units[i] || unit || survey.unit || "",
      kind,
      values: new Float64Array(kind === "text" ? 0 : rows).fill(NaN),
      firstCells: [],
      unreadable: emptyTally(),
      side,
      cellUnit: kind === "number" ? survey.unit : undefined,
      labeller: kind === "text" && survey.counts.text > 0 ? labeller(rows) : undefined,
      isSparse: grid.isSparse,
      plainName: (grid.plainNames ?? layout.plainNames)?.[i],
    };
  });
}

function finished(drafts: readonly (Column & Pick<Draft, "labeller">)[]): Column[] {
  const names = uniqueNames(drafts.map(({name}) => name));
  const unindexed = uniqueNames(drafts.map(({name}) => withoutIndex(name)));
  return drafts.map(({unit, kind, values, firstCells, unreadable, labeller, isSparse, plainName}, i) => {
    return {
      name: names[i],
      unit,
      kind,
      values,
      firstCells,
      unreadable,
      labels: labeller?.labels(),
      isSparse,
      plainName: plainName ?? (unindexed[i] === names[i] ? undefined : unindexed[i]),
    };
  });
}

function conventions(drafts: readonly Draft[], surveys: readonly Survey[]): string[] {
  const dated = drafts.find((_, i) => surveys[i].dates.doubt || surveys[i].dates.only.some((count) => count > 0));
  const clock = drafts.find(({kind}, i) => kind === "clock" && surveys[i].clocks.doubt);
  return [
    ...(clock ? [["hours:minutes", "minutes:seconds"][clock.side]] : []),
    ...(drafts.some(({kind, side}) => kind === "number" && side === 1) ? ["decimal comma"] : []),
    ...(dated ? [["day before month", "month before day"][dated.side]] : []),
  ];
}

/** Gives the cells their meaning, in two passes: one to settle each column's conventions, and one to convert. */
export async function tabulate(whole: Grid, options: ReadOptions, pause: Pause): Promise<Table> {
  const {names} = whole;
  const layout: Layout = names
    ? {width: names.length, names, units: [], firstDataRow: 0, preamble: []}
    : findLayout(headOf(whole.rows()), whole.separator, options.names);
  checkShape(0, layout.width);
  const plain = await readPlainRows(whole, layout.width, (done) => pause(0.9 * done));
  const quickly = plain && (await convert(whole, layout, options, () => pause(0.9), plain));
  return quickly ?? ((await convert(whole, layout, options, pause)) as Table);
}

/** Undefined if rows that were read as plain numbers turn out to need another reading. */
async function convert(
  whole: Grid,
  layout: Layout,
  options: ReadOptions,
  pause: Pause,
  plain?: PlainRows,
): Promise<Table | undefined> {
  const {rowWord} = whole;
  const grid = plain ? {...whole, rows: () => plain.others} : whole;
  const surveys = Array.from({length: layout.width}, emptySurvey);
  plain?.surveys.forEach((survey, i) => addSurvey(surveys[i], survey));
  let rows = plain?.count ?? 0;
  checkShape(rows, layout.width);
  const skips = await eachRow(
    grid,
    layout,
    (done) => pause(done / 2),
    ({number, cells}, meanings) => {
      checkShape(++rows, layout.width);
      meanings.forEach((meaning, i) => note(surveys[i], meaning, cells[i], number));
    },
    plain?.numbers[plain.count - 1],
  );
  const misfits = skips.words.count + skips.long.count + skips.short.count;
  if (misfits > rows) {
    const [first] = [skips.long, skips.short, skips.words].flatMap((skip) => skip.first);
    throw new FileError(
      `is not a table: ${misfits} rows, such as row ${first.row}, do not fit the columns of the other ${rows}`,
    );
  }
  if (!surveys.some((survey) => kindOf(survey) === "number"))
    throw new FileError("has no column that is mostly numbers");

  const drafts = draftColumns(grid, layout, surveys, rows, options);
  const rowNumbers = new Uint32Array(rows);
  let [at, taken] = [0, 0];
  const fitsPlain = ({kind, side}: Draft, i: number): boolean =>
    plain?.surveys[i].counts.number === 0 || (kind === "number" && side === 0);
  if (plain && !drafts.every((draft, i) => fitsPlain(draft, i) && !draft.labeller)) return undefined;
  function takePlainBefore(number: number): void {
    if (!plain) return;
    let end = taken;
    while (end < plain.count && plain.numbers[end] < number) end++;
    rowNumbers.set(plain.numbers.subarray(taken, end), at);
    drafts.forEach(({kind, values}, i) => kind === "text" || values.set(plain.columns[i].subarray(taken, end), at));
    at += end - taken;
    taken = end;
  }
  await eachRow(
    grid,
    layout,
    (done) => pause(0.5 + done / 2),
    ({number, cells}, meanings) => {
      takePlainBefore(number);
      drafts.forEach((column, i) => {
        if (at < PREVIEW_ROWS)
          column.firstCells.push(
            String(cells[i] ?? "")
              .trim()
              .slice(0, LONGEST_CELL),
          );
        column.labeller?.add(at, cells[i] ?? "");
        const meaning = meanings[i];
        if (column.kind === "text" || !meaning || meaning.kind === "missing") return;
        const fits = meaning.kind === column.kind && (!meaning.unit || meaning.unit === column.cellUnit);
        column.values[at] = fits ? meaning.readings[column.side] : NaN;
        if (Number.isNaN(column.values[at])) tally(column.unreadable, number, String(cells[i]).trim());
      });
      rowNumbers[at++] = number;
    },
  );

  takePlainBefore(Infinity);

  // A trailing separator leaves a column with no name and nothing in it.
  const {columns, notes} = joinTimes(
    drafts.filter(({name, kind}, i) => name || kind !== "text" || surveys[i].counts.text > 0),
  );
  const timed = withSampleTimes(joinFractions(finished(columns)), layout.preamble, rows);
  const skipped = Object.entries(SKIPS).flatMap(([reason, words]) =>
    report(skips[reason as keyof Skips], rowWord, (count) => `Skipped ${count} ${words}`),
  );
  return {
    format: [...grid.format, ...conventions(drafts, surveys), ...(layout.names.length === 0 ? ["no header"] : [])],
    columns: timed.columns,
    rowNumbers,
    rowWord,
    notes: [...(grid.notes ?? []), ...skipped, ...(layout.notes ?? []), ...notes, ...timed.notes],
    tracks: grid.tracks,
    doubt: layout.doubt,
  };
}
