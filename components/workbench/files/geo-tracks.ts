import {degreesApart} from "../../math/geodesy.js";
import {meaningOf} from "./cells.js";
import {checkShape, type Cell, type Grid} from "./table.js";
import {chooseTrack, type Offer} from "./track-choice.js";

// What GPX, TCX, KML and GeoJSON share: which fixes belong together, and which of several tracks is read.

/** The time, the latitude, the longitude and the elevation, and then whatever else the file records. */
export type Fix = Cell[];
export const [TIME, LATITUDE, LONGITUDE, ELEVATION] = [0, 1, 2, 3];
export const FIX_NAMES = ["time", "latitude (°)", "longitude (°)", "elevation (m)"];

export interface Track {
  name: string;
  /** Loose points with no times may be mere landmarks, and an outline is a track only for want of any other. */
  readonly shape: "line" | "points" | "outline";
  readonly segments: Fix[][];
  /** What the file calls the time of a point. */
  readonly timeField?: string;
  readonly notes?: readonly string[];
}

export interface TrackFile {
  readonly format: string;
  readonly rowWord: string;
  readonly names: readonly string[];
  readonly tracks: readonly Track[];
  /** A column's name if the file is taken as a plain list of records. A saved set-up may use that. */
  plainName?(column: number, track: Track): string | undefined;
  readonly notes?: readonly string[];
}

const SAMPLED = 50;
/** Laps can share a moment or two, so an overlap counts from this share of the shorter one. */
const LEAST_OVERLAP = 0.1;
/** One track leads into another if that begins within 1 km, plus 100 m for each second between, and 100 km at most. */
const [NEAR_DEGREES, DEGREES_PER_SECOND, FAR_DEGREES] = [0.009, 0.0009, 0.9];

const secondsOf = (fix: Fix): number => meaningOf(fix[TIME]).readings.find(Number.isFinite) ?? NaN;
const isTimed = (fix: Fix): boolean => !Number.isNaN(secondsOf(fix));
const isPlaced = (fix: Fix): boolean => typeof fix[LATITUDE] === "number";
const sizeOf = ({segments}: Track): number => segments.reduce((sum, {length}) => sum + length, 0);

/** Whether most of the fixes have one, judged from a spread of them. */
function hasTimes({segments}: Track): boolean {
  const sample = segments.flatMap((fixes) => fixes.filter((_, i) => i % Math.ceil(fixes.length / SAMPLED) === 0));
  return 2 * sample.filter(isTimed).length >= sample.length;
}

/** Gives each further column its place in a fix, and adds its name to the list. */
export function columnPlacer(names: string[]): (name: string) => number {
  const places = new Map<string, number>();
  return (name) => {
    if (!places.has(name)) {
      places.set(name, names.push(name) - 1);
      checkShape(0, names.length);
    }
    return places.get(name) as number;
  };
}

interface Stretch {
  readonly fixes: Fix[];
  readonly start: number;
  readonly end: number;
}

/** The lists that have times, in order of when they begin. */
function stretchesOf(lists: readonly Fix[][]): Stretch[] {
  return lists
    .flatMap((fixes) => {
      const ends = [fixes.find(isTimed), fixes.findLast(isTimed)].map((fix) => (fix ? secondsOf(fix) : NaN));
      return Number.isNaN(ends[0]) ? [] : [{fixes, start: Math.min(...ends), end: Math.max(...ends)}];
    })
    .sort((a, b) => a.start - b.start);
}

function overlap(stretches: readonly Stretch[]): boolean {
  let latest = stretches[0];
  return stretches.slice(1).some((next) => {
    const shared = Math.min(latest.end, next.end) - next.start;
    const shorter = Math.min(latest.end - latest.start, next.end - next.start);
    const isSameMoment = latest.start === next.end && latest.end === next.start;
    if (next.end > latest.end) latest = next;
    return isSameMoment || shared > LEAST_OVERLAP * shorter;
  });
}

/** NaN if either has no position. */
function jumpBetween(before: readonly Fix[], after: readonly Fix[]): number {
  const [from, to] = [before.findLast(isPlaced), after.find(isPlaced)].map((fix) =>
    [LONGITUDE, LATITUDE].map((column) => Number(fix?.[column])),
  );
  return from[0] === to[0] && from[1] === to[1] ? 0 : degreesApart(from, to);
}

function leadsInto(before: Stretch, after: Stretch): boolean {
  const reach = NEAR_DEGREES + DEGREES_PER_SECOND * Math.max(after.start - before.end, 0);
  return !(jumpBetween(before.fixes, after.fixes) > Math.min(reach, FAR_DEGREES));
}

/** Segments that run at the same time cannot be of one journey, whatever the file says. */
function separated(track: Track): Track[] {
  if (track.segments.length === 1 || !overlap(stretchesOf(track.segments))) return [track];
  return track.segments.map((fixes, i) => ({...track, name: `${track.name}, part ${i + 1}`, segments: [fixes]}));
}

/** The tracks end to end, if they can be: and whether they seem to be one journey. */
function inTurn(tracks: readonly Track[], areTimed: boolean): {track: Track; isOneJourney: boolean} | undefined {
  if (tracks.length < 2) return undefined;
  const lists = tracks.map(({segments}) => segments.flat());
  const stretches = areTimed ? stretchesOf(lists) : [];
  if (overlap(stretches)) return undefined;
  const segments = areTimed ? stretches.map(({fixes}) => fixes) : lists;
  const notes = [...new Set(tracks.flatMap((track) => track.notes ?? []))];
  const follows = (i: number): boolean =>
    areTimed ? leadsInto(stretches[i - 1], stretches[i]) : jumpBetween(lists[i - 1], lists[i]) === 0;
  return {
    track: {...tracks[0], name: `All ${tracks.length} tracks in turn`, segments, notes},
    isOneJourney: segments.every((_, i) => i === 0 || follows(i)),
  };
}

/** A track that is drawn step by step gives each fix twice: as the end of one step, and the start of the next. */
function fixesOf({segments}: Track): Fix[] {
  return segments.flatMap((fixes, i) => {
    const before = segments[i - 1]?.at(-1);
    const isStep = fixes.length === 2 && [TIME, LATITUDE, LONGITUDE].every((at) => fixes[0][at] === before?.[at]);
    return isStep ? fixes.slice(1) : fixes;
  });
}

function gridOf(track: Track, {format, rowWord, names, plainName, notes = []}: TrackFile): Grid {
  const fixes = track.segments.length === 1 ? track.segments[0] : fixesOf(track);
  checkShape(fixes.length, 1);
  const varies = (at: number): boolean => fixes.some((fix) => fix[at] !== fixes[0][at]);
  const filled = [...names.keys()].filter((at) => fixes.some((fix) => (fix[at] ?? "") !== ""));
  // The readings of a station that stays put are what there is to filter.
  const isReading = (at: number): boolean =>
    at > ELEVATION && varies(at) && meaningOf(fixes[0][at] ?? "").kind !== "text";
  const isStation = isPlaced(fixes[0]) && !varies(LATITUDE) && !varies(LONGITUDE) && filled.some(isReading);
  const used = filled.filter((at) => !isStation || at === TIME || at > ELEVATION || varies(at));
  const still = isStation ? ["Left out the position, which never changes."] : [];
  checkShape(fixes.length, used.length);
  return {
    format: [format],
    rowWord,
    roughRowCount: fixes.length,
    names: used.map((at) => names[at]),
    plainNames: used.map((at) => plainName?.(at, track)),
    *rows() {
      for (let i = 0; i < fixes.length; i++) yield {number: i + 1, cells: used.map((at) => fixes[i][at] ?? "")};
    },
    notes: [...notes, ...(track.notes ?? []), ...still],
  };
}

/** How likely a track is to be the recording. Times count for much, but a timed start and finish are no track. */
function weightOf(track: Track): number {
  const size = sizeOf(track);
  if (track.shape === "outline") return 0;
  if (track.shape === "line") return hasTimes(track) ? 100 * size : size;
  return hasTimes(track) && size > 2 ? 10 * size : size / 10;
}

/** Undefined if the file has no fixes. */
export function trackGrid(file: TrackFile, wanted: string | undefined): Grid | undefined {
  const tracks = file.tracks
    .map((track) => ({...track, segments: track.segments.filter(({length}) => length > 0)}))
    .filter(({segments}) => segments.length > 0)
    .map((track, i) => ({...track, name: track.name.trim() || `Track ${i + 1}`}))
    .flatMap(separated);
  if (tracks.length === 0) return undefined;
  const weights = tracks.map(weightOf);
  const likeliest = tracks[weights.indexOf(weights.reduce((most, weight) => Math.max(most, weight)))];
  const areTimed = hasTimes(likeliest);
  const alike = tracks.filter((track) => track.shape === likeliest.shape && hasTimes(track) === areTimed);
  const all = inTurn(alike, areTimed);
  const offered = all ? [all.track, ...tracks] : tracks;
  const offers = offered.map((track): Offer => ({name: track.name, grid: () => gridOf(track, file)}));
  if (!all?.isOneJourney) return chooseTrack(offers, wanted, offers[offered.indexOf(likeliest)]);
  // A journey that leaves nothing out needs no note about the others.
  return chooseTrack(offers, wanted || (alike.length === tracks.length ? all.track.name : undefined));
}
