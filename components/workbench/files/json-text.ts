import {linesOf} from "./decode.js";
import {checkShape, FileError} from "./table.js";
import {quoted} from "./tally.js";

const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"?`;
/** Strings are matched too, so that what they hold is left alone. The last mark parts the records of a sequence. */
const COMMENT = new RegExp(String.raw`(${STRING})|\/\/.*|#.*|\/\*[^]*?(?:\*\/|$)|\x1e`, "g");
const LAST_COMMA = new RegExp(String.raw`(${STRING})|,(?=\s*(?:[\]}]|$))`, "g");
const BARE_NUMBER = /(?<=[:,[]\s{0,80})(-?Infinity|NaN|-?inf|nan)(?=\s{0,80}[,\]}])/g;

export interface Parsed {
  readonly value: unknown;
  readonly notes: readonly string[];
}

/** Python writes NaN and Infinity bare, and people add comments and commas. JSON allows none of these. */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const withNumbers = text.replace(BARE_NUMBER, '"$1"');
    try {
      return JSON.parse(withNumbers);
    } catch {
      return JSON.parse(withoutComments(withNumbers).replace(LAST_COMMA, "$1"));
    }
  }
}

const withoutComments = (text: string): string => text.replace(COMMENT, "$1");
const unreadable = (reason: string): FileError =>
  new FileError(`begins like JSON, but cannot be read as JSON: ${reason.replace(/\s+/g, " ")}`);

/** One record to a line. A logger that is switched off leaves its last one unfinished. */
function parseLines(text: string, otherwise: () => Parsed): Parsed {
  const records: unknown[] = [];
  let [number, broken] = [0, {number: 0, line: ""}];
  for (const line of linesOf(text)) {
    number++;
    if (!/^\s*[[{]/.test(line) && !withoutComments(line).trim()) continue;
    if (broken.number > 0) throw unreadable(`line ${broken.number} is not a whole record`);
    try {
      records.push(parseLeniently(line.endsWith(",") ? line.slice(0, -1) : line));
    } catch {
      if (records.length === 0) return otherwise();
      broken = {number, line};
    }
    checkShape(records.length - 1, 1);
  }
  const note = `Skipped the last line, which is not a whole record: line ${broken.number} (${quoted(broken.line)}).`;
  return {value: records, notes: broken.number > 0 ? [note] : []};
}

/** One value, or the list of several that follow one another. */
export function parseJson(text: string): Parsed {
  function whole(): Parsed {
    try {
      return {value: parseLeniently(text), notes: []};
    } catch (error) {
      return parseLines(text, () => indented(error as Error));
    }
  }
  /** Records that each take several lines, as jq prints them. */
  function indented(error: Error): Parsed {
    try {
      return {value: parseLeniently(`[${text.replace(/^\},?(?=\s*\{)/gm, "},")}\n]`), notes: []};
    } catch {
      throw unreadable(error.message);
    }
  }
  const firstBreak = text.indexOf("\n");
  const isLines = /[\]}],?[ \t]*\n\s*[[{]/.test(text.slice(Math.max(firstBreak - 8, 0), firstBreak + 8));
  return isLines ? parseLines(text, whole) : whole();
}
