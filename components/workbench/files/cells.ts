import {readTime} from "./dates.js";
import {readNumber, type Readings} from "./numbers.js";
import type {Cell} from "./table.js";

export interface Meaning {
  readonly kind: "missing" | "text" | "number" | "date" | "clock";
  readonly readings: Readings;
  readonly unit?: string;
}

const MISSING: Meaning = {kind: "missing", readings: [NaN, NaN]};
const TEXT: Meaning = {kind: "text", readings: [NaN, NaN]};
const NO_VALUE = /^(?:|[-+]?nan|nat|#?n[/.]?a\.?|<na>|null|none|nil|missing|[-–—]+|[?.])$/i;
const DIGIT = /\d/;
const LONGEST_VALUE = 64;

export function meaningOf(cell: Cell): Meaning {
  if (typeof cell === "number")
    return Number.isFinite(cell) ? {kind: "number", readings: [cell, cell], unit: ""} : TEXT;
  const text = cell.trim();
  if (text.length > LONGEST_VALUE) return TEXT;
  const number = readNumber(text);
  if (number) return number;
  if (!DIGIT.test(text)) return NO_VALUE.test(text) ? MISSING : TEXT;
  return readTime(text) ?? TEXT;
}

export const isValue = ({kind}: Meaning): boolean => kind !== "missing" && kind !== "text";
export const isWord = (cell: Cell | undefined): boolean => meaningOf(cell ?? "").kind === "text";
export const holdsValue = (cells: readonly Cell[]): boolean => cells.some((cell) => isValue(meaningOf(cell)));
/** For a single number with no column to go by: a point is the decimal mark if it can be. NaN for anything else. */
export function numberIn(cell: Cell | undefined): number {
  const {kind, readings} = meaningOf(
    typeof cell === "string" ? cell.replace(/^(\s*[-+]?\d+),(?=\d+(?:e|$))/i, "$1.") : (cell ?? ""),
  );
  return kind !== "number" ? NaN : Number.isNaN(readings[0]) ? readings[1] : readings[0];
}
export const isBlank = (cell: Cell | undefined): boolean => typeof cell !== "number" && !cell?.trim();

export const COMMENT_MARK = /^\s*(?:#(?!n\/a|div\/0|value!|ref!|num!)|%|\/\/)/i;
export const isComment = ([first]: readonly Cell[]): boolean => typeof first === "string" && COMMENT_MARK.test(first);

/** The number of cells, leaving out the empty ones at the end. */
export function filledWidth(cells: readonly Cell[]): number {
  let width = cells.length;
  while (width > 0 && isBlank(cells[width - 1])) width--;
  return width;
}
