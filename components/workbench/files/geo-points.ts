import {meaningOf} from "./cells.js";
import {TIME, type Fix, type Track} from "./geo-tracks.js";
import type {Cell} from "./table.js";

// GeoJSON and KML can give each fix as a feature of its own, with fields that the writer names freely.

const TIME_NAMES = [
  /^(?:time|timestamp|date[ _]?time|when|t|ts|utc|time[ _]?utc)$/i,
  /^(?!.*(?:zone|offset|updat|modif|elapsed)).*(?:time|date|_at$)/i,
];
const TRACK_LABEL =
  /^(?:(?:track|traj|trajectory|trip|device|vehicle|object|user|animal|tag)[ _-]?(?:f?id|name|no)?|id|name|mmsi|callsign|icao24|individual.*)$/i;
const SAMPLED = 20;

/** Moves the field that holds the time, or the two that hold the date and the clock, to the time's place. Gives its name. */
function findTimes(fixes: readonly Fix[], names: readonly string[]): string | undefined {
  const sample = fixes.slice(0, SAMPLED);
  if (sample.some((fix) => fix[TIME] !== "")) return undefined;
  const holding = (kind: string): number[] =>
    [...names.keys()].filter((at) => at !== TIME && sample.some((fix) => meaningOf(fix[at] ?? "").kind === kind));
  const [dates, [clock], numbers] = ["date", "clock", "number"].map(holding);
  const named = (columns: readonly number[], pattern: RegExp): number | undefined =>
    columns.find((at) => pattern.test(names[at]));
  const date = named(dates, TIME_NAMES[0]) ?? named(dates, TIME_NAMES[1]) ?? dates[0];
  const isDayOnly = date !== undefined && sample.every((fix) => !String(fix[date]).includes(":"));
  const number = date === undefined || isDayOnly ? named(numbers, TIME_NAMES[0]) : undefined;
  const parts = isDayOnly && clock !== undefined ? [date, clock] : [number ?? date ?? clock];
  if (parts[0] === undefined) return undefined;
  for (const fix of fixes) {
    fix[TIME] = parts.length === 1 ? (fix[parts[0]] ?? "") : parts.map((at) => fix[at] ?? "").join(" ");
    for (const at of parts) fix[at] = "";
  }
  return names[parts[0]];
}

function groupedBy(fixes: readonly Fix[], column: number): Map<Cell, Fix[]> {
  const groups = new Map<Cell, Fix[]>();
  for (const fix of fixes) {
    const label = fix[column] ?? "";
    if (!groups.get(label)?.push(fix)) groups.set(label, [fix]);
  }
  return groups;
}

const repeatedTimes = (fixes: readonly Fix[]): number => fixes.length - new Set(fixes.map((fix) => fix[TIME])).size;

/** One track, or one for each label in a field that is named as an id or that tells simultaneous fixes apart. */
export function tracksOfPoints(name: string, fixes: Fix[], names: readonly string[]): Track[] {
  const common = {shape: "points", timeField: findTimes(fixes, names)} as const;
  const isSimultaneous = fixes.some((fix) => fix[TIME] !== "") && repeatedTimes(fixes) > fixes.length / 4;
  const [split] = [...names.keys()]
    .filter((at) => at > 3 && (isSimultaneous || TRACK_LABEL.test(names[at])))
    .map((at) => ({field: names[at], groups: [...groupedBy(fixes, at)]}))
    .filter(({groups}) => groups.length > 1 && groups.length <= fixes.length / 2)
    .filter(({field, groups}) => TRACK_LABEL.test(field) || groups.every(([, group]) => repeatedTimes(group) === 0))
    .sort((a, b) => a.groups.length - b.groups.length);
  if (!split) return [{name, ...common, segments: [fixes]}];
  return split.groups.map(([label, group]) => ({name: `${split.field} ${label}`, ...common, segments: [group]}));
}
