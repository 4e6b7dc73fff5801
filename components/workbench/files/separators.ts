import Papa from "papaparse";
import {attempt} from "../../math/errors.js";
import {isComment, meaningOf} from "./cells.js";
import {linesOf} from "./decode.js";
import {bodyOf, commonest, findLayout, headOf} from "./layout.js";
import {FileError, type Row} from "./table.js";

/** In order of preference, where a file fits several equally well. */
export const SEPARATORS: Readonly<Record<string, string>> = {
  tab: "\t",
  semicolon: ";",
  bar: "|",
  comma: ",",
  space: " ",
  none: "\uffff",
};
export const CHUNK = 1 << 16;
const LONGEST_ROW = 1 << 20;
/** A bracketed unit stays with the word before it, and AM or PM with its time. */
const WORD = /"([^"]*)"(?=\s|$)|\S+(?: (?:[[(][^\s\])]*[\])]|[AP]M)(?=\s|$))?/g;

function* splitAtSpaces(text: string): Generator<Row> {
  let number = 0;
  for (const line of linesOf(text)) {
    number++;
    if (line.length > LONGEST_ROW) throw new FileError(`has over a million characters in row ${number}`);
    yield {number, cells: Array.from(line.matchAll(WORD), ([word, inQuotes]) => inQuotes ?? word)};
  }
}

/** The parser sees a quote only at the very start of a cell. This moves spaces inside it, so that lengths are kept. */
function withQuotesFirst(chunk: string, delimiter: string): string {
  if (!chunk.includes(' "')) return chunk;
  const quotedCell = new RegExp(`(?<=^|[\\n${delimiter}])( *)"([^"]*(?:""[^"]*)*(?:"|$))`, "g");
  return chunk.replace(quotedCell, '"$1$2');
}

function* splitAt(text: string, delimiter: string): Generator<Row> {
  let number = 0;
  for (let from = 0, size = CHUNK; from < text.length;) {
    const isLast = from + size >= text.length;
    const parser = new Papa.Parser({delimiter, newline: "\n"});
    const chunk = withQuotesFirst(text.slice(from, from + size), delimiter);
    const {data, errors, meta} = parser.parse(chunk, 0, !isLast) as Papa.ParseResult<string[]>;
    // After a stray quote the parser takes the following rows for part of one cell, which would lose them unseen.
    const fault = errors.find(({row = 0}) => row < data.length && data[row].some((cell) => cell.includes("\n")));
    for (const cells of data.slice(0, fault?.row)) yield {number: ++number, cells};
    if (fault) throw new FileError(`opens a quote in row ${number + 1} and does not close it`);
    if (isLast) return;
    from += meta.cursor;
    if (data.length === 0 && (size *= 2) > 2 * LONGEST_ROW)
      throw new FileError(`has over a million characters in row ${number + 1}; perhaps a quote there is not closed`);
  }
}

export const split = (text: string, separator: string): Iterable<Row> =>
  separator === "space" ? splitAtSpaces(text) : splitAt(text, SEPARATORS[separator]);

interface Trial {
  readonly separator: string;
  /** The share of rows that are ragged, or hold a number run together with something else. */
  readonly flaws: number;
  readonly hasHeader: boolean;
  readonly head: readonly Row[];
  readonly problem?: string;
}

/** A fault in the file must not count against the right separator, or a wrong one would read past it. */
export function* untilFault(rows: Iterable<Row>): Generator<Row> {
  try {
    yield* rows;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}

function trySeparator(text: string, separator: string): Trial[] {
  const head = attempt(() => headOf(untilFault(split(text, separator)))).value ?? [];
  const body = bodyOf(head);
  if (body.length === 0) return [];
  const width = commonest(body.map(({cells}) => cells.length));
  if (width === 1 && separator !== "none") return [];
  const isGarbled = (cell: string): boolean =>
    /^[-+]?\d[^a-z]*[\s,;|]|[,;|\t][-+]?[\d.]+$/i.test(cell.slice(0, 80)) && meaningOf(cell).kind === "text";
  const rows = head.filter(
    ({number, cells}) => number >= body[0].number && !isComment(cells) && /\d/.test(cells.join("")),
  );
  const flawed = rows.filter(
    ({cells}) => cells.length !== width || cells.some((cell) => isGarbled(String(cell).trim())),
  );
  const {value: layout, problem} = attempt(() => findLayout(head, separator));
  return [{separator, flaws: flawed.length / rows.length, hasHeader: !!layout?.names.length, head, problem}];
}

/** "20,5" on every line, with no header, is two columns or one with a decimal comma. Two, if the first keeps rising. */
function checkNotAmbiguous(best: Trial, single: Trial | undefined): void {
  if (best.separator !== "comma" || best.hasHeader || single?.flaws !== 0) return;
  const firsts = bodyOf(best.head).map(({cells}) => Number(cells[0]));
  if (new Set(firsts).size === firsts.length) return;
  throw new FileError(`has rows such as “${bodyOf(single.head)[0].cells[0]}”, which may be one number or two`, {
    option: "separator",
    answers: {none: "One number", comma: "Two columns"},
  });
}

export function findSeparator(text: string): string {
  const declared = /^"?sep=(.)"?\n/.exec(text)?.[1];
  const named = Object.keys(SEPARATORS).find((name) => SEPARATORS[name] === declared);
  if (named) return named;
  const trials = Object.keys(SEPARATORS).flatMap((separator) => trySeparator(text, separator));
  const cost = ({flaws, hasHeader, problem}: Trial): number => flaws + (problem ? 0.5 : 0) - (hasHeader ? 0.25 : 0);
  const [best] = trials.sort((a, b) => cost(a) - cost(b));
  // Reading it as plain CSV will name the fault.
  if (!best) return "comma";
  checkNotAmbiguous(
    best,
    trials.find(({separator}) => separator === "none"),
  );
  return best.separator;
}
