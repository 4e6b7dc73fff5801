import {DEGREE} from "../../math/space.js";
import {meaningOf} from "./cells.js";
import {tracksOfPoints} from "./geo-points.js";
import {
  columnPlacer,
  ELEVATION,
  FIX_NAMES,
  LATITUDE,
  LONGITUDE,
  TIME,
  trackGrid,
  type Fix,
  type Track,
} from "./geo-tracks.js";
import {cellOf, eachField, isFields, type Fields} from "./json-values.js";
import {checkShape, FileError, type Cell, type Grid} from "./table.js";
import {counted, quoted} from "./tally.js";

/** How many lists lie round the positions of each geometry. */
const DEPTHS = new Map(
  Object.entries({
    point: 0,
    multipoint: 1,
    linestring: 1,
    movingpoint: 1,
    multilinestring: 2,
    polygon: 2,
    multipolygon: 3,
  }),
);
const TIME_LIST = /^(?:coord(?:inate)?s?_?)?(?:date_?)?(?:time(?:_?stamp)?s?|dates?|when|ts?)$|^absoluteUtc/i;
/** No height is this great, and Unix time has been since 1973. */
const LEAST_UNIX = 1e8;
const WEB_MERCATOR = /\b(?:3857|900913|102100)$/;
const EQUATORIAL_RADIUS = 6_378_137;
const STRUCTURE = new Set(["type", "geometry", "geometries", "properties", "coordinates", "bbox", "crs"]);
const DEEPEST = 8;

/** Hand-written files get the capitals wrong. */
const typeOf = ({type}: Fields): string => (typeof type === "string" ? type.trim().toLowerCase() : "");
export const isGeometry = (value: Fields): boolean => Array.isArray(value.coordinates) && DEPTHS.has(typeOf(value));
const isFeature = (value: Fields): boolean =>
  isGeometry(value) ||
  (isFields(value.geometry) && isGeometry(value.geometry)) ||
  /^(?:feature|geometrycollection)$/.test(typeOf(value));
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export function isGeoJson(value: unknown): boolean {
  if (Array.isArray(value)) return !Array.isArray(value[0]) && isGeoJson(value[0]);
  return isFields(value) && (isFeature(value) || Array.isArray(value.features));
}

function featuresIn(value: unknown, depth = 0): Fields[] {
  if (!isFields(value) || depth > DEEPEST) return [];
  if (isFeature(value)) return [value];
  return listOf(Array.isArray(value) ? value : value.features).flatMap((inner) => featuresIn(inner, depth + 1));
}

function geometriesIn(value: unknown, depth = 0): Fields[] {
  if (!isFields(value) || depth > DEEPEST) return [];
  if (isGeometry(value)) return [value];
  const inner = value.geometries ?? value.prisms ?? [value.temporalGeometry ?? value.geometry];
  return listOf(inner).flatMap((each) => geometriesIn(each, depth + 1));
}

function linesOf(geometry: Fields): unknown[][] {
  const [{coordinates}, depth] = [geometry, DEPTHS.get(typeOf(geometry)) as number];
  return depth === 0 ? [[coordinates]] : [coordinates].flat(depth - 1).map(listOf);
}

/** Roughly how many, to weigh GeoJSON against the other lists in a reply that holds it. */
export function positionsIn(value: unknown): number {
  const geometries = featuresIn(value).flatMap((feature) => geometriesIn(feature));
  const sizeOf = (geometry: Fields): number => linesOf(geometry).reduce((sum, {length}) => sum + length, 0);
  return geometries.reduce((sum, geometry) => sum + sizeOf(geometry), 0);
}

const isTime = (value: unknown): boolean =>
  typeof value === "number" ? value >= LEAST_UNIX : typeof value === "string" && /[:-]\d+[:-]/.test(value);

function fixOf(position: unknown): Fix {
  const [longitude, latitude, third, fourth] = listOf(position);
  const [elevation, time] = isTime(third) ? [fourth, third] : [third, fourth];
  return [cellOf(time), cellOf(latitude), cellOf(longitude), cellOf(elevation)];
}

function segmentsOf(geometry: Fields): Fix[][] {
  return linesOf(geometry).map((line) => {
    checkShape(line.length, 1);
    return line.map(fixOf);
  });
}

/** Gives each fix its item from every list among the properties that has one for each. Returns notes. */
function addLists(fixes: readonly Fix[], sources: readonly unknown[], placeOf: (name: string) => number): string[] {
  const lists = sources
    .flatMap((source) => (isFields(source) ? Object.entries(source) : []))
    .flatMap(([name, list]) => (Array.isArray(list) && !STRUCTURE.has(name) ? [{name, items: list.flat()}] : []));
  const fitting = lists.filter(({items}) => items.length === fixes.length);
  const times = fitting.find(({name}) => TIME_LIST.test(name));
  for (const list of fitting) {
    const place = list === times ? TIME : placeOf(list.name);
    list.items.forEach((item, i) => (fixes[i][place] = cellOf(item)));
  }
  const misfit = times ? undefined : lists.find(({name}) => TIME_LIST.test(name));
  if (!misfit) return [];
  const counts = `${counted(misfit.items.length, "time")} for ${counted(fixes.length, "position")}`;
  return [`Left out ${quoted(misfit.name)}, which gives ${counts}.`];
}

/** GeoJSON is in degrees, but older files may name a map projection. Gives the names of the two coordinates. */
function unproject(crs: unknown, tracks: readonly Track[]): string[] {
  const inDegrees = FIX_NAMES.slice(LATITUDE, LONGITUDE + 1);
  if (!isFields(crs) || !isFields(crs.properties)) return inDegrees;
  const fixes = tracks.flatMap(({segments}) => segments.flat()).filter((fix) => fix[LATITUDE] !== "");
  if (!WEB_MERCATOR.test(String(cellOf(crs.properties.name ?? crs.properties.code)))) {
    const isOffGlobe = (fix: Fix): boolean =>
      Math.max(...[LATITUDE, LONGITUDE].map((at) => Math.abs(Number(fix[at])))) > 360;
    return fixes.some(isOffGlobe) ? ["northing", "easting"] : inDegrees;
  }
  // Its metres are true only at the equator.
  for (const fix of fixes) {
    fix[LATITUDE] = Math.atan(Math.sinh(Number(fix[LATITUDE]) / EQUATORIAL_RADIUS)) / DEGREE;
    fix[LONGITUDE] = Number(fix[LONGITUDE]) / EQUATORIAL_RADIUS / DEGREE;
  }
  return inDegrees;
}

/** A fourth coordinate may be any measure. It is the time only if it never falls. */
function setMeasuresAside(fixes: readonly Fix[], placeOf: (name: string) => number): void {
  const falls = (fix: Fix, i: number): boolean =>
    i > 0 && fix[TIME] !== "" && Number(fix[TIME]) < Math.min(Number(fixes[i - 1][TIME]), LEAST_UNIX);
  if (!fixes.some(falls)) return;
  const place = placeOf("fourth coordinate");
  for (const fix of fixes) [fix[place], fix[TIME]] = [fix[TIME], ""];
}

/** A line of a single step may give the times of its two ends as two properties. */
function timeStep(fixes: readonly Fix[], properties: Fields): void {
  if (fixes.length !== 2 || fixes[0][TIME] !== "") return;
  const dates = Object.values(properties)
    .map((value) => ({cell: cellOf(value), ...meaningOf(cellOf(value))}))
    .filter(({kind}) => kind === "date")
    .sort((a, b) => a.readings[0] - b.readings[0]);
  if (dates.length === 2) dates.forEach(({cell}, i) => (fixes[i][TIME] = cell));
}

function trackOf(feature: Fields, geometries: readonly Fields[], placeOf: (name: string) => number): Track {
  const properties = isFields(feature.properties) ? feature.properties : {};
  const name = String(cellOf(properties.name ?? properties.Name ?? properties.title ?? properties.id ?? feature.id));
  const [lines, spots, areas] = [/line|.point/, /^point/, /polygon/].map((pattern) =>
    geometries.filter((geometry) => pattern.test(typeOf(geometry))),
  );
  const isOutline = lines.length + spots.length === 0;
  const segments = isOutline
    ? areas.flatMap(segmentsOf).slice(0, 1)
    : (lines.length > 0 ? lines : spots).flatMap(segmentsOf);
  for (const segment of segments) setMeasuresAside(segment, placeOf);
  const fixes = segments.length === 1 ? segments[0] : segments.flat();
  // OGC's moving features keep the times in the geometry.
  const own = lines[0]?.datetimes ? {datetimes: lines.flatMap(({datetimes}) => datetimes)} : lines[0];
  const notes = addLists(fixes, [...new Set([properties.coordinateProperties, properties, own, feature])], placeOf);
  timeStep(fixes, properties);
  return {name, shape: isOutline ? "outline" : "line", segments, notes};
}

function pointOf(feature: Fields, {coordinates}: Fields, placeOf: (name: string) => number): Fix {
  const fix = fixOf(coordinates);
  const add = (name: string, value: unknown): Cell => (fix[placeOf(name)] = cellOf(value));
  if (isFields(feature.properties)) eachField(feature.properties, add);
  for (const key of Object.keys(feature)) if (!STRUCTURE.has(key)) eachField(feature[key], add, key);
  return fix;
}

/** Each feature with a line is a track, and so are all the points together. */
export function geoJsonGrid(root: unknown, wanted: string | undefined): Grid {
  const names = [...FIX_NAMES];
  const placeOf = columnPlacer(names);
  const tracks: Track[] = [];
  const points: Fix[] = [];
  for (const feature of featuresIn(root)) {
    const geometries = geometriesIn(feature);
    if (geometries.length === 1 && typeOf(geometries[0]) === "point")
      checkShape(points.push(pointOf(feature, geometries[0], placeOf)), 1);
    else tracks.push(trackOf(feature, geometries, placeOf));
  }
  const all = [...tracks, ...tracksOfPoints("Points", points, names)];
  names.splice(LATITUDE, 2, ...unproject((root as Fields).crs, all));
  function plainName(column: number, {timeField}: Track): string | undefined {
    const axis = [LONGITUDE, LATITUDE, ELEVATION].indexOf(column);
    return axis >= 0 ? `geometry.coordinates.${axis}` : `properties.${column === TIME ? timeField : names[column]}`;
  }
  const grid = trackGrid({format: "GeoJSON", rowWord: "point", names, plainName, tracks: all}, wanted);
  if (!grid) throw new FileError("is GeoJSON, but holds no positions");
  return grid;
}
