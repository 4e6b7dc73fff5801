import {tracksOfPoints} from "./geo-points.js";
import {columnPlacer, FIX_NAMES, TIME, trackGrid, type Fix, type Track} from "./geo-tracks.js";
import {checkShape, FileError, type Cell, type Grid, type Pause} from "./table.js";
import {counted} from "./tally.js";
import {numberCell} from "./typed-cells.js";
import {walkXml, type Attributes} from "./xml.js";

interface Placemark {
  name: string;
  begin: string;
  end: string;
  readonly fields: [name: string, value: Cell][];
  readonly shapes: Record<"Track" | "LineString" | "LinearRing" | "Point", Fix[][]>;
}

/** A gx:Track gives its times, its positions and each further reading as separate lists. */
interface Lists {
  readonly times: string[];
  readonly fixes: Fix[];
  readonly readings: Map<string, Cell[]>;
}

interface Folder {
  name: string;
  readonly points: Fix[];
}

const emptyPlacemark = (): Placemark => ({
  name: "",
  begin: "",
  end: "",
  fields: [],
  shapes: {Track: [], LineString: [], LinearRing: [], Point: []},
});
const emptyLists = (): Lists => ({times: [], fixes: [], readings: new Map()});
const isFolder = (name?: string): boolean => name === "Folder" || name === "Document";

function fixOf([longitude, latitude, elevation]: readonly string[]): Fix {
  return ["", numberCell(latitude), numberCell(longitude), numberCell(elevation)];
}

function timedFixes({times, fixes, readings}: Lists, placeOf: (name: string) => number): Fix[] {
  if (times.length > 0 && times.length !== fixes.length)
    throw new FileError(
      `has a KML track with ${counted(times.length, "time")} but ${counted(fixes.length, "position")}`,
    );
  times.forEach((time, i) => (fixes[i][TIME] = time));
  for (const [name, values] of readings) {
    if (values.length !== fixes.length) continue;
    const place = placeOf(name);
    values.forEach((value, i) => (fixes[i][place] = value));
  }
  return fixes;
}

function linesOf({name, begin, end, shapes}: Placemark): Track[] {
  // The span of a single step gives the times of both its ends. That of a longer line says nothing of its middle.
  const [step] = shapes.LineString;
  if (shapes.LineString.length === 1 && step.length === 2 && begin && end)
    [step[0][TIME], step[1][TIME]] = [begin, end];
  return [
    {name, shape: "line", segments: shapes.Track},
    {name, shape: "line", segments: shapes.LineString},
    {name, shape: "outline", segments: shapes.LinearRing.slice(0, 1)},
  ];
}

/** Each placemark with a line or a gx:Track is a track, and so are the points in each folder. */
export async function kmlGrid(text: string, wanted: string | undefined, pause: Pause): Promise<Grid> {
  const names = [...FIX_NAMES];
  const placeOf = columnPlacer(names);
  const tracks: Track[] = [];
  const folders: Folder[] = [{name: "", points: []}];
  const within = [...folders];
  let [placemark, lists] = [emptyPlacemark(), emptyLists()];
  let [field, count] = ["", 0];

  function addFix(fixes: Fix[], parts: readonly string[]): void {
    checkShape(++count, 1);
    fixes.push(fixOf(parts));
  }
  function addShape(shape: string, coordinates: string): void {
    if (shape !== "Point" && shape !== "LineString" && shape !== "LinearRing") return;
    const fixes: Fix[] = [];
    // The standard allows no space within a position, but many writers put one after each comma.
    for (const [position] of coordinates.matchAll(/[^\s,]+(?:[ \t]*,[ \t]*[^\s,]+){0,2}/g))
      addFix(fixes, position.split(","));
    placemark.shapes[shape].push(fixes);
  }
  function endPlacemark(): void {
    const {name, begin, end, fields, shapes} = placemark;
    tracks.push(...linesOf(placemark).filter(({segments}) => segments.length > 0));
    for (const fix of shapes.Point.flat()) {
      fix[TIME] = begin || end;
      fix[placeOf("name")] = name;
      for (const [key, value] of fields) fix[placeOf(key)] = value;
      within[within.length - 1].points.push(fix);
    }
  }

  function open(name: string, attributes: Attributes): void {
    if (name === "Placemark") placemark = emptyPlacemark();
    else if (name === "Track") lists = emptyLists();
    else if (name === "Data" || name === "SimpleData") field = attributes.name ?? "";
    else if (name === "SimpleArrayData") lists.readings.set((field = attributes.name ?? ""), []);
    else if (isFolder(name)) within.push(folders[folders.push({name: "", points: []}) - 1]);
  }
  function close(name: string, content: string, parents: readonly string[]): void {
    const parent = parents[parents.length - 1];
    // A view has a time of its own, which is not that of the placemark.
    const isOwnTime = parents[parents.length - 2] === "Placemark";
    if (name === "when" && parent === "Track") checkShape(lists.times.push(content), 1);
    else if (name === "coord" && parent === "Track") addFix(lists.fixes, content.trim().split(/[\s,]+/));
    else if (name === "value" && parent === "SimpleArrayData") lists.readings.get(field)?.push(numberCell(content));
    else if (name === "Track") placemark.shapes.Track.push(timedFixes(lists, placeOf));
    else if (name === "coordinates") addShape(parent, content);
    else if ((name === "when" || name === "begin") && isOwnTime) placemark.begin = content.trim();
    else if (name === "end" && isOwnTime) placemark.end = content.trim();
    else if (name === "SimpleData" || (name === "value" && parent === "Data"))
      placemark.fields.push([field, numberCell(content)]);
    else if (name === "name" && parent === "Placemark") placemark.name = content.trim();
    else if (name === "name" && isFolder(parent)) within[within.length - 1].name = content;
    else if (name === "Placemark") endPlacemark();
    else if (isFolder(name)) within.pop();
  }
  await walkXml(text, {open, close}, pause);

  const loose = folders
    .filter(({points}) => points.length > 0)
    .flatMap(({name, points}) => tracksOfPoints(name || "Points", points, names));
  const grid = trackGrid({format: "KML", rowWord: "point", names, tracks: [...tracks, ...loose]}, wanted);
  if (!grid) throw new FileError("is KML, but holds no track, line or point");
  return grid;
}
