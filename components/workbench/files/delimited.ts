import {countLines} from "./decode.js";
import {instrumentGrid} from "./instruments.js";
import {CHUNK, findSeparator, SEPARATORS, split} from "./separators.js";
import {serialGrid} from "./serial.js";
import {withStampsAsCells} from "./serial-stamps.js";
import {checkShape, type Grid, type ReadOptions} from "./table.js";
import {taggedGrid} from "./tagged.js";

const MOST_LINES_OF_TITLE = 400;
const ESCAPE = "\u001b";
/** A log that was saved from a terminal keeps its colours. */
const COLOUR_CODE = new RegExp(`${ESCAPE}\\[[\\d;]*m`, "g");

/** Text in lines: an instrument's file, a serial monitor's, rows tagged by sensor, or else a plain table. */
export function delimitedGrid(raw: string, options: ReadOptions): Grid {
  const written = raw.slice(0, CHUNK).includes(ESCAPE) ? raw.replace(COLOUR_CODE, "") : raw;
  const lines = countLines(written);
  // With no quotes and no blank lines, each line is a row, and too many can be refused before any is parsed.
  if (![`"`, "\n\n"].some((mark) => written.includes(mark, CHUNK))) checkShape(lines - MOST_LINES_OF_TITLE, 1);
  const chosen = options.separator && Object.hasOwn(SEPARATORS, options.separator) ? options.separator : undefined;
  const special = instrumentGrid(written, lines) ?? (chosen ? undefined : serialGrid(written, options));
  if (special) return special;

  const stamped = chosen ? undefined : withStampsAsCells(written);
  const text = stamped?.text ?? written;
  const tagged = taggedGrid(text, chosen ?? stamped?.separator, options.track);
  if (tagged) return tagged;
  const separator = chosen ?? stamped?.separator ?? findSeparator(text);
  return {
    format: [separator === "none" ? "one column of text" : `${separator}-separated text`],
    rowWord: "row",
    roughRowCount: lines,
    separator,
    plainNames: stamped?.plainNames,
    text,
    rows: () => split(text, separator),
  };
}
