import {ELEVATION, FIX_NAMES, TIME, trackGrid, type Fix, type Track} from "./geo-tracks.js";
import {checkShape, FileError, type Grid, type Pause} from "./table.js";
import {counted} from "./tally.js";
import {numberCell} from "./typed-cells.js";
import {walkXml, type Attributes} from "./xml.js";

const KINDS = {trkpt: "track point", rtept: "route point", wpt: "waypoint"};
type Kind = keyof typeof KINDS;
const isPoint = (name?: string): name is Kind => name === "trkpt" || name === "rtept" || name === "wpt";
const emptyTrack = (): Track => ({name: "", shape: "line", segments: [[]]});

/** The file's tracks; or, if it has none, its routes or waypoints. */
export async function gpxGrid(text: string, wanted: string | undefined, pause: Pause): Promise<Grid> {
  const tracks: Record<Kind, Track[]> = {trkpt: [emptyTrack()], rtept: [emptyTrack()], wpt: [emptyTrack()]};
  const counts = {trkpt: 0, rtept: 0, wpt: 0};
  const latest = (kind: Kind): Track => tracks[kind][tracks[kind].length - 1];
  let fix: Fix = [];

  function open(name: string, {lat, lon}: Attributes): void {
    if (isPoint(name)) {
      checkShape(++counts[name], 1);
      fix = ["", numberCell(lat), numberCell(lon), ""];
      latest(name).segments.at(-1)?.push(fix);
    } else if (name === "trkseg") latest("trkpt").segments.push([]);
    else if (name === "trk") tracks.trkpt.push(emptyTrack());
    else if (name === "rte") tracks.rtept.push(emptyTrack());
  }
  function close(name: string, content: string, parents: readonly string[]): void {
    const parent = parents.at(-1);
    if (name === "time" && isPoint(parent)) fix[TIME] = content;
    else if (name === "ele" && isPoint(parent)) fix[ELEVATION] = numberCell(content);
    else if (name === "name" && parent === "trk") latest("trkpt").name = content;
    else if (name === "name" && parent === "rte") latest("rtept").name = content;
  }
  await walkXml(text, {open, close}, pause);

  const [used = "trkpt", ...unused] = (Object.keys(KINDS) as Kind[]).filter((kind) => counts[kind] > 0);
  const notes = unused.map((kind) => `Left out ${counted(counts[kind], KINDS[kind])}, and used the ${KINDS[used]}s.`);
  const grid = trackGrid({format: "GPX", rowWord: KINDS[used], names: FIX_NAMES, tracks: tracks[used], notes}, wanted);
  if (!grid) throw new FileError("is GPX, but holds no points");
  return grid;
}
