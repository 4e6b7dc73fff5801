import {decode} from "./decode.js";
import {delimitedGrid} from "./delimited.js";
import {jsonGrid} from "./json.js";
import {checkSize, FileError, type Grid, type Pause, type ReadOptions, type Table} from "./table.js";
import {tabulate} from "./tabulate.js";
import type {Entry} from "./zip.js";

// The format is told from the content, never from the name. The larger parsers are fetched on use.

const SNIFFED = 20_000;
const MOST_PARTS_TRIED = 5;
const SIGNATURES = {
  "an old Excel workbook or an encrypted one; save it as xlsx or CSV": [0xd0, 0xcf, 0x11, 0xe0],
  "compressed with gzip; unpack it, or zip it instead": [0x1f, 0x8b],
  "a PDF, which holds no table that can be read": [0x25, 0x50, 0x44, 0x46],
};

const startsWith = (bytes: Uint8Array, signature: readonly number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);
const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, [0x50, 0x4b]) && bytes[2] < 9;
const isWorkbook = (entries: readonly Entry[]): boolean => entries.some(({name}) => name === "xl/workbook.xml");

async function gridOfText(text: string, options: ReadOptions, pause: Pause): Promise<Grid> {
  const head = text.slice(0, SNIFFED).trimStart();
  if (/\$(?:G[A-Z]|BD|II|IN)[A-Z]{3},/.test(head)) return (await import("./nmea.js")).nmeaGrid(text, pause);
  // A logger that loses power leaves a few zero bytes in its text. Those spoil only their own cells.
  if ([...head].filter((character) => character < "\t").length > 0.02 * head.length)
    throw new FileError("is not text, xlsx or zip");
  if (/^<[?!a-z]/i.test(head) && /<\?xml|<!doctype|<gpx|<\//i.test(head))
    return (await import("./gpx.js")).gpxGrid(text, pause);
  // "[Header]" and "[12:00:01] 5" begin logs, not lists.
  if (/^(?:\{|\[\s*(?:[[{"\]]|(?:null|NaN|-?\d[\d.eE+-]*)\s*(?:,|\]\s*$)))/.test(head)) return jsonGrid(text);
  return delimitedGrid(text, options);
}

async function readText(bytes: Uint8Array, options: ReadOptions, pause: Pause): Promise<Table> {
  for (const [what, signature] of Object.entries(SIGNATURES))
    if (startsWith(bytes, signature)) throw new FileError(`is ${what}`);
  const {text, encoding} = decode(bytes);
  const grid = await gridOfText(text, options, (done) => pause(done / 4));
  const table = await tabulate(grid, options, (done) => pause(0.25 + 0.75 * done));
  return {...table, format: [...table.format, encoding], tracks: grid.tracks};
}

async function readArchive(bytes: Uint8Array, options: ReadOptions, pause: Pause, isNested: boolean): Promise<Table> {
  const {entriesOf, inflate} = await import("./zip.js");
  const entries = entriesOf(bytes);
  const unzipping: Pause = () => pause(0);
  if (isWorkbook(entries)) {
    const parts = await inflate(
      bytes,
      entries.filter(({name}) => /\.(xml|rels)$/.test(name)),
      unzipping,
    );
    const {grid, sheets} = await (await import("./xlsx.js")).xlsxGrid(parts, options.sheet);
    return {...(await tabulate(grid, options, pause)), sheets};
  }
  if (isNested) throw new FileError("is a zip inside a zip; unpack the outer one");
  if (entries.some(({name}) => name === "content.xml"))
    throw new FileError("is an OpenDocument file; save it as xlsx or CSV");

  const chosen = entries.filter(({name}) => name === options.part);
  const candidates = chosen.length > 0 ? chosen : entries.slice(0, MOST_PARTS_TRIED);
  let failure: FileError | undefined;
  for (const entry of candidates) {
    const [content] = (await inflate(bytes, [entry], unzipping)).values();
    try {
      const table = await (isZip(content)
        ? readArchive(content, options, pause, true)
        : readText(content, options, pause));
      const others = entries.filter((other) => other !== entry).map(({name}) => name);
      return {...table, format: [`“${entry.name}” from a zip`, ...table.format], parts: [entry.name, ...others]};
    } catch (error) {
      if (!(error instanceof FileError) || error.question) throw error;
      failure ??= new FileError(`holds “${entry.name}”, which ${error.message.slice(error.argument.length + 1)}`);
    }
  }
  throw failure ?? new FileError("is an empty archive");
}

/** Reads a file in any of the formats. Whatever is wrong with it comes as a FileError. */
export async function readTable(bytes: Uint8Array, options: ReadOptions = {}, pause: Pause = () => {}): Promise<Table> {
  checkSize(bytes.length);
  return isZip(bytes) ? readArchive(bytes, options, pause, false) : readText(bytes, options, pause);
}
