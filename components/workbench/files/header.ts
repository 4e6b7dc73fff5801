import {COMMENT_MARK, filledWidth, holdsValue, isBlank, isComment, isWord, meaningOf} from "./cells.js";
import {splitHeading, uniqueNames, withoutIndex} from "./names.js";
import {FileError, type Row, type Table} from "./table.js";
import {counted} from "./tally.js";

// Finds the names and the units among the rows above the data.

export interface Header {
  /** Empty if there is no header. */
  readonly names: readonly string[];
  readonly units: readonly string[];
  readonly plainNames?: readonly string[];
  /** The rows above the data that were not used. */
  readonly preamble: readonly Row[];
  readonly notes?: readonly string[];
  readonly doubt?: Table["doubt"];
}

interface Shape {
  readonly body: readonly Row[];
  /** The usual number of cells in a row, with and without the empty ones at its end. */
  readonly width: number;
  readonly filled: number;
  readonly separator?: string;
}

const UNIT =
  /^(?:[[(].*[\])]|.*[/°%^²³].*|-|[kmµunc]?(?:s|m|g|v|a|w|n|t|hz|pa)|secs?|min|h|d|yrs?|deg ?[cf]?|rad|[ckf]|ppm|hpa|bar|rpm|units?|(?:second|minute|hour|day|year|volt|met(?:re|er)|degree|count)s?)$/i;

const plainNamesOf = (words: readonly string[]): string[] =>
  uniqueNames(words.map((word) => splitHeading(withoutIndex(word)).name));

function wordsOf({cells}: Row, {body: [example], width, separator}: Shape): readonly string[] {
  const words = cells.map((cell) => String(cell).trim());
  // A header may be written as a comment, such as "# time x y".
  if (isComment(cells)) words[0] = words[0].replace(COMMENT_MARK, "").trim();
  if (separator !== "space") return words;
  if (isComment(cells) && !words[0]) words.shift();
  // In text split at spaces, "2024-03-04 12:00" is two cells under one name.
  const kinds = example.cells.map((cell) => meaningOf(cell).kind);
  const at = kinds.findIndex((kind, i) => kind === "date" && kinds[i + 1] === "clock");
  return at >= 0 && words.length === width - 1 ? words.toSpliced(at + 1, 0, "") : words;
}

function areUnits(lower: readonly string[], upper: readonly string[]): boolean {
  const words = lower.filter((word) => word);
  const share = words.filter((word) => UNIT.test(word)).length / words.length;
  // Names such as t and v are spelt like units, and a setting with its number may stand above them.
  return lower[0] !== "t" && share >= (holdsValue(upper) ? 1 : 0.5);
}

/** "Accel" over "X, Y" gives "Accel X, Accel Y". Undefined if the lower row needs no help, or the upper is a title. */
function underGroups(upper: readonly string[], lower: readonly string[]): string[] | undefined {
  const given = lower.filter((word) => word);
  const needsHelp = new Set(given).size < given.length || lower.some((word, i) => !word && upper[i]);
  if (!needsHelp || holdsValue(upper) || filledWidth(upper) < 2) return undefined;
  let group = "";
  return lower.map((word, i) => {
    if (upper[i] || !word) group = word ? upper[i] : "";
    if (!word || word === group) return upper[i] ?? "";
    const {name, unit} = splitHeading(group);
    return `${name} ${word}${unit && !splitHeading(word).unit ? ` (${unit})` : ""}`.trim();
  });
}

/** A row of words just above the data that has fewer names than there are columns. */
function shortHeader(above: readonly Row[], shape: Shape, placing?: string): Header | undefined {
  const {body, filled, separator} = shape;
  const row = above.at(-1);
  if (!row || isComment(row.cells) || !row.cells.every(isWord)) return undefined;
  const words = wordsOf(row, shape);
  const missing = filled - words.length;
  if (words.length < 2 || missing < 1 || (separator === "space" && missing > 1)) return undefined;
  if (placing === "first" || placing === "last") {
    const names = placing === "first" ? words : [...Array<string>(missing).fill(""), ...words];
    return {names, units: [], preamble: above.slice(0, -1)};
  }
  const misfit = `names ${words.length} columns in row ${row.number}, but its rows have ${filled} cells`;
  const question = {
    option: "names",
    answers: {
      last: `They name the last ${words.length}`,
      first: `They name the first ${words.length}`,
      none: "Do without names",
    },
  } as const;
  const mayHoldDecimalCommas =
    separator === "comma" && missing <= words.length && !body.some(({cells}) => /\d\.\d+$/m.test(cells.join("\n")));
  if (mayHoldDecimalCommas && !placing)
    throw new FileError(
      `${misfit}. Numbers that hold the separator, such as a decimal comma, must be in quotes`,
      question,
    );
  const text = `The file ${misfit}. The names do not fit, so they are not used.`;
  return {names: [], units: [], preamble: above, doubt: placing ? undefined : {...question, text}};
}

function surplusNames(names: readonly string[], {body}: Shape): string[] {
  const [named, cells] = [filledWidth(names), Math.max(...body.map((row) => row.cells.length))];
  return named > cells
    ? [
        `The header names ${named} columns, but the rows have ${counted(cells, "cell")}. They were given the first names.`,
      ]
    : [];
}

export function findHeader(above: readonly Row[], shape: Shape, placing?: string): Header {
  const {width, filled, separator} = shape;
  const wordsIn = (row?: Row): readonly string[] => (row ? wordsOf(row, shape) : []);
  const spansColumns = (row: Row): boolean => {
    const words = wordsIn(row);
    if (!words.some(isWord)) return false;
    if (separator === "space" || isComment(row.cells)) return words.length === width;
    return words.length >= filled && (filled === 1 || filledWidth(words) > 1);
  };
  const plain = above.filter((row) => !isComment(row.cells) && spansColumns(row));
  const candidates = plain.length > 0 ? plain : above.filter(spansColumns);
  // A first row of data whose first cell is spoilt is no header.
  const isSpoilt = (row?: Row): boolean =>
    /\d[.,]\d/.test(wordsIn(row).slice(1).join(" ")) && !wordsIn(row).slice(1).some(isWord);
  if (candidates.length > 1 && isSpoilt(candidates.at(-1)) && !holdsValue(wordsIn(candidates.at(-2)))) candidates.pop();
  const [last, before] = [candidates.at(-1), candidates.at(-2)];
  if (!last) return shortHeader(above, shape, placing) ?? {names: [], units: [], preamble: above};

  // Campbell's loggers write the station, the names, the units, and how each value was sampled.
  const isCampbell = above[0].cells[0] === "TOA5" && above.length === 4;
  const hasUnits = !!before && areUnits(wordsIn(last), wordsIn(before));
  const [nameRow, unitRow] = isCampbell ? above.slice(1) : hasUnits ? [before, last] : [last];
  const [groupRow, indexRow] = [-1, 1].map((shift) => above.find(({number}) => number === nameRow.number + shift));
  const lower = wordsIn(nameRow);
  const grouped = groupRow && !isComment(groupRow.cells) ? underGroups(wordsIn(groupRow), lower) : undefined;
  // Under two rows of names, pandas gives the name of its index a row of its own.
  const hasIndex = grouped && !grouped[0] && indexRow && !unitRow && indexRow.cells.slice(1).every(isBlank);
  const used = [nameRow, unitRow, grouped && groupRow, hasIndex && indexRow];
  const names = hasIndex ? grouped.with(0, wordsIn(indexRow)[0]) : (grouped ?? lower);
  return {
    names,
    units: wordsIn(unitRow).map((unit) => unit.replace(/^[[(](.*)[\])]$|^-$/, "$1")),
    plainNames: grouped
      ? plainNamesOf(lower)
      : isCampbell
        ? plainNamesOf(wordsIn(hasUnits ? before : last))
        : undefined,
    preamble: above.filter((row) => !used.includes(row)),
    notes: surplusNames(names, shape),
  };
}
