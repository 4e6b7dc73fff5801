import {filledWidth, holdsValue, isWord} from "./cells.js";
import {countLines} from "./decode.js";
import {commonest} from "./layout.js";
import {SEPARATORS} from "./separators.js";
import {firstLines} from "./serial-stamps.js";

// Recognises a log in which a tag on each row says what the other cells are.

export interface Tagging {
  readonly separator: string;
  /** The column that holds the tag. */
  readonly at: number;
  /** Set if the file names each tag's columns. Otherwise only their number or order sets the tags apart. */
  readonly isDeclared: boolean;
}

const TAG = /^[$@]?\p{L}[\p{L}\d_./-]{0,31}:?$/u;
const ARDUPILOT = /^"?FMT"?\s*([,;\t])\s*\d+\s*\1\s*\d+\s*\1/m;
const GNSS_LOGGER = /^# ?(?:Raw|Fix)([,;\t])[A-Za-z]+\1/m;
const MOST_TAGS = 30;

const named = (mark: string): string => Object.keys(SEPARATORS).find((name) => SEPARATORS[name] === mark) ?? "comma";

export function cellsOf(line: string, separator: string): string[] {
  const cells = separator === "space" ? line.trim().split(/\s+/) : line.split(SEPARATORS[separator]);
  return cells.map((cell) => (cell.includes('"') ? cell.replaceAll('"', "") : cell).trim());
}

/** The tag and its columns, if the row declares them: ArduPilot's FMT, or a header for one tag, often as a comment. */
export function declarationIn(cells: readonly string[], at: number): [tag: string, names: string[]] | undefined {
  if (cells[0] === "FMT" && cells.length > 5)
    return [cells[3], cells.slice(5, filledWidth(cells)).flatMap((cell) => cell.split(","))];
  const words = [cells[0].replace(/^[#%]\s*/, ""), ...cells.slice(1, filledWidth(cells))].filter(
    (word, i) => word || i > 0,
  );
  return words.length > 2 && words.every(isWord) ? [words[at], words.toSpliced(at, 1)] : undefined;
}

/** True if the whole text has several lines besides those that hold this tag. A slow sensor may not come early. */
function hasOtherLines(text: string, tag: string, known: number): boolean {
  let tagged = 0;
  for (let at = text.indexOf(tag); at >= 0; at = text.indexOf(tag, at + 1)) tagged++;
  return countLines(text.trimEnd()) - tagged - known > 1;
}

function tryTagging(text: string, rows: readonly string[][], separator: string, at: number): Tagging | undefined {
  const data = rows.filter((cells) => !/^[#%]/.test(cells[0]) && holdsValue(cells));
  const later = data.slice(data.length >> 2);
  const byTag = new Map<string, number[]>();
  for (const cells of later) {
    if (!TAG.test(cells[at] ?? "") || !isWord(cells[at]) || cells.slice(0, at).some(isWord)) continue;
    byTag.set(cells[at], [...(byTag.get(cells[at]) ?? []), filledWidth(cells)]);
  }
  const tags = [...byTag].filter(([, widths]) => widths.length > 1);
  const usual = tags.map(([, widths]) => commonest(widths));
  const regular = tags.flatMap(([, widths], i) => widths.filter((width) => width === usual[i])).length;
  if (tags.length === 0 || tags.length > MOST_TAGS || regular < 0.8 * later.length) return undefined;
  const isDeclared = tags.every(([tag]) => rows.some((cells) => declarationIn(cells, at)?.[0] === tag));
  // Under one header, rows that stop short are those of an ordinary table.
  const hasHeader = rows.some((cells) => {
    const width = filledWidth(cells) - (separator === "space" && cells[0] === "#" ? 1 : 0);
    return !holdsValue(cells) && (separator === "space" ? width === Math.max(...usual) : width >= Math.max(...usual));
  });
  if (tags.length === 1 && ((hasHeader && !isDeclared) || !hasOtherLines(text, tags[0][0], rows.length - data.length)))
    return undefined;
  return hasHeader && !isDeclared ? undefined : {separator, at, isDeclared};
}

export function findTagging(text: string, chosen?: string): Tagging | undefined {
  const head = text.slice(0, 20_000);
  const [, mark] = ARDUPILOT.exec(head) ?? GNSS_LOGGER.exec(head) ?? [];
  if (mark) return {separator: named(mark), at: 0, isDeclared: true};
  const lines = firstLines(text).slice(0, 600);
  if (lines.filter((line) => /(?:^|[\s,;|"$@])\p{L}/u.test(line.slice(0, 80))).length < lines.length / 2)
    return undefined;
  for (const separator of chosen ? [chosen] : ["tab", "semicolon", "bar", "comma", "space"]) {
    if (lines.filter((line) => line.includes(SEPARATORS[separator])).length < lines.length / 2) continue;
    const rows = lines.map((line) => cellsOf(line, separator));
    const tagging =
      tryTagging(text, rows, separator, 0) ??
      tryTagging(text, rows, separator, 1) ??
      tryTagging(text, rows, separator, 2);
    // Commas may be decimal ones, but with any other mark in most lines, spaces are only part of the cells.
    if (tagging || separator !== "comma" || lines.some((line) => /,\D|\D,|\.\d+,/.test(line))) return tagging;
  }
  return undefined;
}
