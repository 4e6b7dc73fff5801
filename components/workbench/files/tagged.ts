import {attempt} from "../../math/errors.js";
import {filledWidth, holdsValue, isValue, meaningOf, numberIn} from "./cells.js";
import {linesOf} from "./decode.js";
import {commonest} from "./layout.js";
import {hasTimeName, LATITUDE, LONGITUDE} from "./names.js";
import {checkShape, FileError, MOST_LABELS, type Grid, type Row} from "./table.js";
import {cellsOf, declarationIn, findTagging, type Tagging} from "./tags.js";
import {counted, emptyTally, quoted, report, tally} from "./tally.js";

// Reads a log of tagged rows: one tag's rows, or all of them side by side on their common clock.

interface Stream {
  readonly tag: string;
  /** The first rows and the last, without the tag. */
  readonly samples: string[][];
  count: number;
  names?: readonly string[];
  width: number;
  time?: number;
}

export const SIDE_BY_SIDE = "All, side by side";
const SAMPLES = 100;
/** ArduPilot's rows about the log and the vehicle, which hold no readings. */
const BOOKKEEPING = /^(?:FMTU?|UNIT|MULT|PARM|MSG|FILE|VER|NMEA)$/;
const MOST_COLUMNS_UNASKED = 60;

function* taggedRows(
  text: string,
  {separator, at}: Tagging,
): Generator<{number: number; tag: string; cells: string[]}> {
  let number = 0;
  for (const line of linesOf(text)) {
    number++;
    const cells = cellsOf(line, separator);
    if (filledWidth(cells) > 0) yield {number, tag: cells[at] ?? "", cells};
  }
}

const isReading = (cells: readonly string[]): boolean => !/^[#%]/.test(cells[0]) && holdsValue(cells);

function survey(text: string, tagging: Tagging): Stream[] {
  const [streams, declared] = [new Map<string, Stream>(), new Map<string, string[]>()];
  for (const {tag, cells} of taggedRows(text, tagging)) {
    const isData = tag !== "FMT" && isReading(cells);
    const declaration = tagging.isDeclared && !isData && declarationIn(cells, tagging.at);
    if (declaration && (tag === "FMT" || !declared.has(declaration[0]))) declared.set(...declaration);
    if (!isData || BOOKKEEPING.test(tag) || (!streams.has(tag) && streams.size >= MOST_LABELS)) continue;
    const stream = streams.get(tag) ?? {tag, samples: [], count: 0, width: 0};
    if (stream.count === 0) streams.set(tag, stream);
    stream.samples[Math.min(stream.count++, SAMPLES)] = cells.toSpliced(tagging.at, 1);
  }
  for (const stream of streams.values()) {
    stream.names = declared.get(stream.tag);
    stream.width = stream.names?.length ?? commonest(stream.samples.map(filledWidth));
  }
  return [...streams.values()].filter(({count, names, width}) => width > 0 && (count > 1 || names));
}

/** The columns that never fall, with their spans. Named times come first, then those with the larger numbers. */
function clocksOf({samples, names, width}: Stream): {column: number; from: number; to: number}[] {
  const whole = samples.filter((cells) => names || filledWidth(cells) === width);
  const clocks = Array.from({length: width}, (_, column) => {
    const meanings = whole.map((cells) => meaningOf(cells[column] ?? ""));
    const isWritten = meanings.every((meaning) => isValue(meaning) && meaning.kind !== "number");
    const values = isWritten
      ? meanings.map(({readings}) => readings[0])
      : whole.map((cells) => numberIn(cells[column]));
    const isNamed = isWritten || hasTimeName({name: names?.[column] ?? ""});
    const [from, to] = [values[0], values[values.length - 1]];
    const rises = to > from && values.every((value, i) => i === 0 || value >= values[i - 1]);
    return {column, from, to, isNamed, isClock: isNamed ? to >= from : rises};
  });
  return clocks
    .filter(({isClock}) => isClock)
    .sort((a, b) => Number(b.isNamed) - Number(a.isNamed) || (a.isNamed ? 0 : b.to - a.to));
}

/** Marks in each stream the column of a clock that they all share. False if there is none. */
function findCommonClock(streams: readonly Stream[]): boolean {
  const clocks = streams.map(clocksOf);
  const fullest = streams.reduce((best, {count}, i) => (count > streams[best].count ? i : best), 0);
  const options = clocks[fullest].map((lead) => {
    const span = lead.to - lead.from;
    const distance = ({from, to}: typeof lead): number => (Math.abs(from - lead.from) + Math.abs(to - lead.to)) / span;
    const nearest = clocks.map((own) => own.toSorted((a, b) => distance(a) - distance(b)).at(0));
    const isShared = nearest.every((clock) => clock && distance(clock) <= 1.5);
    return isShared ? nearest.map((clock) => clock?.column) : undefined;
  });
  const shared = options.find((columns) => columns);
  shared?.forEach((column, i) => (streams[i].time = column));
  return !!shared;
}

function headingsOf({tag, names, width, time}: Stream, isAlone: boolean): string[] {
  const label = tag.replace(/:$/, "");
  return Array.from({length: width}, (_, i) => {
    if (names) return isAlone || i === time ? names[i] : `${label} ${names[i]}`;
    return i === time ? "time" : `${label} ${i + 1 - Number(time !== undefined && time < i)}`;
  });
}

/** Positions if there are any, and otherwise the tag with most rows. */
function likeliest(streams: readonly Stream[]): Stream {
  const isPlace = ({names}: Stream): boolean =>
    [LATITUDE, LONGITUDE].every((axis) => names?.some((name) => axis.test(name)));
  const rank = (stream: Stream): number =>
    isPlace(stream) && stream.count > 2 ? (/^(?:GPS|Fix)$/i.test(stream.tag) ? 2 : 1) : 0;
  return streams.toSorted((a, b) => rank(b) - rank(a) || b.count - a.count)[0];
}

function gridOf(text: string, tagging: Tagging, chosen: readonly Stream[]): Pick<Grid, "names" | "rows" | "notes"> {
  const isAlone = chosen.length === 1;
  const headings = chosen.map((stream) => headingsOf(stream, isAlone));
  const names = isAlone ? headings[0] : [headings[0][chosen[0].time ?? 0]];
  const places = new Map(
    chosen.map((stream, s) => {
      const columns = headings[s].map((heading, i) => (isAlone ? i : i === stream.time ? 0 : names.push(heading) - 1));
      return [stream.tag, {stream, columns}];
    }),
  );
  const misfits = emptyTally();
  function* rows(onMisfit?: (number: number) => void): Generator<Row> {
    for (const {number, tag, cells} of taggedRows(text, tagging)) {
      const place = places.get(tag);
      if (!place || !isReading(cells)) continue;
      const own = cells.toSpliced(tagging.at, 1);
      if (filledWidth(own) > place.stream.width || (!place.stream.names && own.length < place.stream.width)) {
        onMisfit?.(number);
        continue;
      }
      const row = Array<string>(names.length).fill("");
      place.columns.forEach((column, i) => (row[column] = own[i] ?? ""));
      yield {number, cells: row};
    }
  }
  // A first pass finds the misfits, so that the notes can name them.
  const pass = rows((number) => tally(misfits, number));
  for (let count = 1; !pass.next().done; count++) checkShape(count, names.length);
  return {names, rows, notes: report(misfits, "row", (many) => `Skipped ${many} whose cells do not fit their tag`)};
}

export function taggedGrid(text: string, separator?: string, track?: string): Grid | undefined {
  const tagging = findTagging(text, separator);
  if (!tagging) return undefined;
  const streams = survey(text, tagging);
  if (streams.length === 0) throw new FileError("declares the columns of a log, but holds no readings");
  const hasClock = streams.length > 1 && findCommonClock(streams);
  // Rows of one shape make an ordinary table, in which the tag is one more column.
  if (!tagging.isDeclared && new Set(streams.map(({width, time}) => `${width} ${time}`)).size === 1) return undefined;

  const [rows, columns] = (["count", "width"] as const).map((key) =>
    streams.reduce((sum, stream) => sum + stream[key], 0),
  );
  const canJoin = hasClock && !attempt(() => checkShape(rows, columns)).problem;
  const prefersAll = !tagging.isDeclared && columns <= MOST_COLUMNS_UNASKED;
  const asked = streams.find(({tag}) => tag === track);
  const single = asked ?? (canJoin && (prefersAll || track === SIDE_BY_SIDE) ? undefined : likeliest(streams));
  const {notes = [], ...grid} = gridOf(text, tagging, single ? [single] : streams);
  const choices = [...(canJoin ? [SIDE_BY_SIDE] : []), ...streams.map(({tag}) => tag)];
  const listed =
    streams
      .slice(0, 6)
      .map(({tag}) => quoted(tag))
      .join(", ") + (streams.length > 6 ? " and more" : "");
  const outcome = single
    ? `These are the rows of ${quoted(single.tag)}; the menu “Track” has the others.`
    : "Each has been given columns of its own.";
  return {
    ...grid,
    format: [`${tagging.separator}-separated text with tagged rows`],
    rowWord: "row",
    roughRowCount: single?.count ?? rows,
    separator: tagging.separator === "space" ? undefined : tagging.separator,
    isSparse: !single,
    tracks: choices.length > 1 ? [...new Set([single?.tag ?? SIDE_BY_SIDE, ...choices])] : undefined,
    notes: [
      ...(streams.length > 1 ? [`The rows carry ${counted(streams.length, "tag")}: ${listed}. ${outcome}`] : []),
      ...notes,
    ],
  };
}
