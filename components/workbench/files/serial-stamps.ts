import {attempt} from "../../math/errors.js";
import {holdsValue} from "./cells.js";
import {findSeparator, SEPARATORS} from "./separators.js";

// A serial monitor may begin each line with the time at which it came: "12:00:01.234 -> " or "[12:00:01.234] ".

const TIME = String.raw`(?:\d{4}[-/.]\d\d[-/.]\d\d[T ])?\d\d?:\d\d:\d\d(?:[.,:]\d+)?Z?`;
const STAMP = String.raw`^(?:\[ *(${TIME}|\d+\.\d+) *\]|(${TIME}) ?-?>) ?`;
const HEAD_CHARACTERS = 1 << 15;

/** The first lines that are not blank. The last may have been cut short, and is left out. */
export function firstLines(text: string, characters = HEAD_CHARACTERS): string[] {
  const lines = text.slice(0, characters).split("\n");
  return (text.length > characters ? lines.slice(0, -1) : lines).filter((line) => line.trim());
}

const LEADING = new RegExp(`${STAMP}|^(${TIME}):?(?=[\\s,;|])`);

/** The stamp, or "" if there is none, and the rest of the line. */
export function splitStamp(line: string): [stamp: string, rest: string] {
  const match = LEADING.exec(line);
  return match ? [match[1] ?? match[2] ?? match[3], line.slice(match[0].length)] : ["", line];
}

/** Rewrites stamped lines of plain numbers as a table whose first column is the stamp. */
export function withStampsAsCells(text: string): {text: string; separator: string; plainNames?: string[]} | undefined {
  const [lines, stamp] = [firstLines(text), new RegExp(STAMP)];
  const stamped = lines.filter((line) => stamp.test(line));
  if (stamped.length <= lines.length / 2) return undefined;
  const rests = stamped.map((line) => line.replace(stamp, "")).join("\n");
  const found = attempt(() => findSeparator(rests)).value ?? "comma";
  const separator = found === "none" ? "tab" : found;
  const mark = SEPARATORS[separator];
  const rewrite = (_: string, bracketed = "", bare = "", rest = ""): string => {
    const cells = rest.split(mark);
    if (holdsValue(cells)) return `"${bracketed || bare}"${mark}${rest}`;
    // Words with a stamp are a header or a message, and not a row without readings.
    return cells.length > 1 || found === "none" ? `time${mark}${rest}` : rest;
  };
  // Split at spaces, the arrow is a column of its own.
  const hasArrow = ["none", "space"].includes(found) && stamped[0].includes(" -> ");
  return {
    text: text.replace(new RegExp(`${STAMP}(.*)`, "gm"), rewrite),
    separator,
    plainNames: hasArrow ? (stamped.at(-1) ?? "").split(/\s+/).map((_, i) => `column ${i > 0 ? i + 2 : 1}`) : undefined,
  };
}
