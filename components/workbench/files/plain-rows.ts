import {attempt} from "../../math/errors.js";
import {SEPARATORS} from "./separators.js";
import {emptySurvey, type Survey} from "./survey.js";
import {checkShape, type Grid, type Pause, type Row} from "./table.js";

// Most long files are nothing but plain numbers. This reads such lines straight from the text, with no string for a
// cell, and leaves every other line to the general reader.

export interface PlainRows {
  readonly count: number;
  readonly numbers: Uint32Array;
  /** Read with a decimal point. */
  readonly columns: readonly Float64Array[];
  /** What they show of each column. */
  readonly surveys: readonly Survey[];
  readonly others: readonly Row[];
}

/** These lines go to the general reader, which keeps the preview. */
const LEADING_LINES = 500;
const LINES_BETWEEN_PAUSES = 1 << 15;
const MOST_OTHERS = 0.05;
/** So many digits make a whole number that a double holds exactly, and then one division rounds correctly. */
const EXACT_DIGITS = 15;
const LONGEST_NUMBER = 40;
const POWERS = Array.from({length: EXACT_DIGITS + 1}, (_, power) => Number(`1e${power}`));
const [SPACE, PLUS, MINUS, POINT, ZERO, NINE, SMALL_E, CAPITAL_E] = [..." +-.09eE"].map((mark) => mark.charCodeAt(0));

/** How a cell bears on the choice of decimal mark. "1.234" could also be a thousand and more. */
const [EMPTY, WHOLE, DECIMAL, DOUBTFUL] = [0, 1, 2, 3];

/** Reads a line of exactly `values.length` cells, each a plain number or empty. False for any other line. */
function readLine(
  text: string,
  from: number,
  end: number,
  delimiter: number,
  values: Float64Array,
  kinds: Uint8Array,
): boolean {
  let at = from;
  let isBlank = true;
  for (let cell = 0; cell < values.length; cell++, at++) {
    if (at > end) return false;
    while (at < end && text.charCodeAt(at) === SPACE) at++;
    const start = at;
    let code = text.charCodeAt(at);
    const isNegative = code === MINUS;
    if (isNegative || code === PLUS) code = text.charCodeAt(++at);
    const leading = code;
    let mantissa = 0;
    let digits = 0;
    let point = -1;
    for (; at < end; code = text.charCodeAt(++at)) {
      if (code >= ZERO && code <= NINE) {
        mantissa = mantissa * 10 + (code - ZERO);
        digits++;
      } else if (code === POINT && point < 0) point = digits;
      else break;
    }
    const hasExponent = digits > 0 && (code === SMALL_E || code === CAPITAL_E);
    if (hasExponent) while (at < end && text.charCodeAt(at) !== delimiter) at++;
    if ((at < end && text.charCodeAt(at) !== delimiter) || (digits === 0 && at > start) || at - start > LONGEST_NUMBER)
      return false;

    const decimals = point < 0 ? 0 : digits - point;
    if (hasExponent || digits > EXACT_DIGITS) values[cell] = Number(text.slice(start, at));
    else values[cell] = digits === 0 ? NaN : (isNegative ? -mantissa : mantissa) / POWERS[decimals];
    if (digits > 0 && !Number.isFinite(values[cell])) return false;
    const mayBeGrouped = !hasExponent && decimals === 3 && point >= 1 && point <= 3 && leading !== ZERO;
    kinds[cell] = digits === 0 ? EMPTY : point < 0 ? WHOLE : mayBeGrouped ? DOUBTFUL : DECIMAL;
    isBlank &&= digits === 0;
  }
  return at === end + 1 && !isBlank;
}

/** As `note` does in survey.ts. */
function count(survey: Survey, kind: number, size: number): void {
  if (kind === EMPTY) return void survey.counts.missing++;
  survey.counts.number++;
  if (kind === DECIMAL) survey.numbers.only[0]++;
  else if (kind === DOUBTFUL) survey.largestDoubt = Math.max(survey.largestDoubt, size);
  else {
    survey.whole++;
    if (size >= 100 && size < 1000) survey.hundreds++;
  }
}

/** Undefined unless the file is long, has no quotes below its head, and is nearly all plain. */
export async function readPlainRows(grid: Grid, width: number, pause: Pause): Promise<PlainRows | undefined> {
  const {text, separator = "space", roughRowCount: lines} = grid;
  if (text === undefined || separator === "space" || lines < 4 * LEADING_LINES) return undefined;
  const others: Row[] = [];
  let from = 0;
  for (const row of grid.rows()) {
    if (row.cells.some((cell) => String(cell).includes("\n"))) return undefined;
    others.push(row);
    from = text.indexOf("\n", from) + 1;
    if (others.length === LEADING_LINES) break;
  }
  if (text.includes('"', from) || isTooLarge(lines, width)) return undefined;

  const delimiter = SEPARATORS[separator];
  const [values, kinds, numbers] = [new Float64Array(width), new Uint8Array(width), new Uint32Array(lines)];
  const columns = Array.from({length: width}, () => new Float64Array(lines));
  const surveys = Array.from({length: width}, emptySurvey);
  // A column's first doubtful cell goes to the general reader too, as a question may have to quote it.
  const hasDoubt = new Uint8Array(width);
  let [rows, number] = [0, LEADING_LINES];

  function readSome(all: string): void {
    const code = delimiter.charCodeAt(0);
    for (let left = LINES_BETWEEN_PAUSES; left > 0 && from < all.length; left--) {
      const found = all.indexOf("\n", from);
      const end = found < 0 ? all.length : found;
      let isPlain = readLine(all, from, end, code, values, kinds);
      for (let i = 0; isPlain && i < width; i++) {
        if (kinds[i] !== DOUBTFUL || hasDoubt[i]) continue;
        hasDoubt[i] = 1;
        isPlain = false;
      }
      number++;
      if (isPlain) {
        for (let i = 0; i < width; i++) count(surveys[i], kinds[i], Math.abs((columns[i][rows] = values[i])));
        numbers[rows++] = number;
      } else {
        others.push({number, cells: all.slice(from, end).split(delimiter)});
        if (others.length > 2 * LEADING_LINES + width + MOST_OTHERS * number || end - from > 1e5)
          return void (from = NaN);
      }
      from = end + 1;
    }
  }
  while (from < text.length) {
    readSome(text);
    await pause(number / lines);
  }
  return Number.isNaN(from) ? undefined : {count: rows, numbers, columns, surveys, others};
}

/** The general reader then finds how many of the lines are rows, and refuses the file if need be. */
const isTooLarge = (lines: number, width: number): boolean =>
  attempt(() => checkShape(lines - LEADING_LINES, width)).problem !== undefined;

export function addSurvey(survey: Survey, plain: Survey): void {
  survey.counts.missing += plain.counts.missing;
  survey.counts.number += plain.counts.number;
  survey.numbers.only[0] += plain.numbers.only[0];
  survey.whole += plain.whole;
  survey.hundreds += plain.hundreds;
  survey.largestDoubt = Math.max(survey.largestDoubt, plain.largestDoubt);
}
