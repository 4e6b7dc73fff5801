import {SaxesParser} from "saxes";
import {checkShape, FileError, type Grid, type Pause, type Row} from "./table.js";
import {counted} from "./tally.js";

const KINDS = {trkpt: "track point", rtept: "route point", wpt: "waypoint"};
type Kind = keyof typeof KINDS;
const CHUNK = 1 << 18;
const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The file's track points; or, if it has none, its route points or waypoints. */
export async function gpxGrid(text: string, pause: Pause): Promise<Grid> {
  const points: Record<Kind, Row[]> = {trkpt: [], rtept: [], wpt: []};
  const parser = new SaxesParser();
  const open: string[] = [];
  let cells: string[] = [];
  const isPoint = (name = ""): name is Kind => Object.hasOwn(KINDS, name);

  function addText(content: string): void {
    if (!isPoint(open.at(-2))) return;
    if (open.at(-1) === "time") cells[0] += content;
    if (open.at(-1) === "ele") cells[3] += content;
  }

  parser.on("opentag", ({name: tag, attributes: {lat = "", lon = ""}}) => {
    const name = localName(tag);
    if (open.push(name) === 1 && name !== "gpx")
      throw new FileError("is XML or HTML, and of those only GPX can be read");
    if (!isPoint(name)) return;
    cells = ["", lat, lon, ""];
    checkShape(points[name].push({number: points[name].length + 1, cells}), cells.length);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", ({message}) => {
    throw new FileError(`is not well-formed XML, at line and column ${message.replace(/\.$/, "")}`);
  });
  const source = text.trimStart();
  for (let from = 0; from < source.length; from += CHUNK) {
    parser.write(source.slice(from, from + CHUNK));
    await pause(from / source.length);
  }
  parser.close();

  const [used, ...unused] = (Object.keys(KINDS) as Kind[]).filter((kind) => points[kind].length > 0);
  if (!used) throw new FileError("is GPX, but holds no points");
  return {
    format: ["GPX"],
    rowWord: KINDS[used],
    roughRowCount: points[used].length,
    names: ["time", "latitude (°)", "longitude (°)", "elevation (m)"],
    rows: () => points[used],
    notes: unused.map((kind) => `Left out ${counted(points[kind].length, KINDS[kind])}, and used the ${KINDS[used]}s.`),
  };
}
