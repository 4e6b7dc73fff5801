import {FIX_NAMES, TIME, trackGrid, type Fix, type Track} from "./geo-tracks.js";
import {checkShape, FileError, type Grid, type Pause} from "./table.js";
import {numberCell} from "./typed-cells.js";
import {walkXml} from "./xml.js";

/** An indoor session has no positions, and then the first of the rest is what is filtered. */
const NAMES = [...FIX_NAMES, "heart rate (bpm)", "speed (m/s)", "power (W)", "cadence (1/min)", "distance (m)"];
const PLACES = new Map([
  ["LatitudeDegrees", 1],
  ["LongitudeDegrees", 2],
  ["AltitudeMeters", 3],
  ["HeartRateBpm", 4],
  ["Speed", 5],
  ["Watts", 6],
  ["Cadence", 7],
  ["RunCadence", 7],
  ["DistanceMeters", 8],
]);
const isRecording = (name?: string): boolean => name === "Activity" || name === "Course" || name === "Run";
const emptyTrack = (): Track => ({name: "", shape: "line", segments: [[]]});

/** Each activity or course is a track, and its laps stay joined. */
export async function tcxGrid(text: string, wanted: string | undefined, pause: Pause): Promise<Grid> {
  const tracks = [emptyTrack()];
  let [track] = tracks;
  let fix: Fix | undefined;
  let count = 0;

  function open(name: string): void {
    if (isRecording(name)) tracks.push((track = emptyTrack()));
    if (name !== "Trackpoint") return;
    checkShape(++count, 1);
    track.segments[0].push((fix = NAMES.map(() => "")));
  }
  function close(name: string, content: string, parents: readonly string[]): void {
    if (name === "Trackpoint") fix = undefined;
    else if (!fix) {
      if ((name === "Id" || name === "Name") && isRecording(parents.at(-1))) track.name = content;
    } else if (name === "Time") fix[TIME] = content;
    else {
      const place = PLACES.get(name === "Value" ? parents[parents.length - 1] : name);
      if (place && content.trim()) fix[place] = numberCell(content);
    }
  }
  await walkXml(text, {open, close}, pause);

  const grid = trackGrid({format: "TCX", rowWord: "track point", names: NAMES, tracks}, wanted);
  if (!grid) throw new FileError("is TCX, but holds no track points");
  return grid;
}
