import {labeller} from "../files/labels.js";
import {inWords} from "../files/names.js";
import type {Column, Labels, Table} from "../files/table.js";
import {bookkeepingIn, candidateValues, hasIdName} from "./column-guesses.js";
import {profileOf, quantileOf} from "./profile.js";

// Finds the column, if there is one, that says which of several sensors or tracks each row belongs to.

export interface Grouping {
  /** The columns that between them name the group. */
  readonly keys: readonly Column[];
  readonly labels: Labels;
  /** "apart": they differ so much that one series would leap between them. "in turn": they do not overlap in time. */
  readonly relation: "apart" | "mingled" | "in turn";
}

const TRACK_NAME =
  /(?:^| )(?:track|provider|channel|site|animal|player|topic|variable|parameter|metric|signal|quantity)(?: name)?$|(?:sensor|device|station|tag) (?:name|type)$/;
const KIND_NAME = /(?:^| )(?:name|type|kind|source|key|field|measurement|series|i|c|imu|core)$/;
/** These divide one series into stages or seasons. */
const STAGE_NAME =
  /(?:^| )(?:step|cycle|mode|state|status|phase|lap|quarter|qtr|month|week|day|weekday|dow|hour|minute|season|period)(?: |$)/;
const STAGE_LABEL =
  /^(?:on|off|high|low|true|false|yes|no|open|closed|ok|q[1-4]|[ap]m|day|night|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?|jan(?:uary)?|feb(?:ruary)?|morning|evening|spring|summer)$/i;
export const VALUE_NAME = /^_?(?:value|val|reading|measurement|data|result|wert|valeur)$/i;
const MOST_KEYS_TRIED = 8;
const CHANGES_SAMPLED = 5000;

const namesTracks = (column: Column): boolean =>
  column.kind === "text"
    ? hasIdName(column) || TRACK_NAME.test(inWords(column.name))
    : bookkeepingIn(column) === "an id" || /^(?:id|track|channel)$/i.test(column.name);

const isKind = ({name}: Column): boolean => KIND_NAME.test(inWords(name));

function goesRound(values: Float64Array): boolean {
  const first = values.subarray(0, 60);
  return (
    first[0] !== first[1] &&
    [2, 3, 4, 5, 6, 8].some((period) => first.every((value, k) => k < period || value === first[k - period]))
  );
}

function labelsOf(column: Column, timeRepeats: boolean): Labels | undefined {
  if (column.kind !== "number") return column.labels;
  const {isWhole, least, most, count} = profileOf(column);
  const {values} = column;
  if (
    !isWhole ||
    least === most ||
    column.unit ||
    count < values.length ||
    (least === 1 && most === 12 && !namesTracks(column))
  )
    return undefined;
  const isFew = timeRepeats && new Set(values.subarray(0, 200)).size <= 50;
  if (!namesTracks(column) && !isFew && !goesRound(values)) return undefined;
  const numbering = labeller(values.length);
  return values.every((value, row) => numbering.add(row, value)) ? numbering.labels() : undefined;
}

/** The rows that have a time, in order of it. */
export function rowsInOrder(rows: number, time?: Column): Uint32Array {
  const all = new Uint32Array(rows).map((_, row) => row);
  if (!time) return all;
  const {values} = time;
  const timed = all.filter((row) => !Number.isNaN(values[row]));
  return profileOf(time).falls > 0 ? timed.sort((a, b) => values[a] - values[b] || a - b) : timed;
}

/** How the labels follow each other through time. `pairs` counts the different pairs of a time and a label. */
function patternOf(
  {names, codes}: Labels,
  order: Uint32Array,
  time?: Column,
): Record<"instants" | "pairs" | "switches" | "onCue", number> {
  const [latest, follower] = [new Float64Array(names.length).fill(NaN), new Int32Array(names.length).fill(-1)];
  let [instants, pairs, switches, onCue, now] = [0, 0, 0, 0, NaN];
  order.forEach((row, k) => {
    const [code, before, at] = [codes[row], codes[order[k - 1]], time ? time.values[row] : row];
    if (at !== now) instants++;
    if (at !== latest[code]) pairs++;
    latest[code] = now = at;
    if (k === 0 || code === before) return;
    switches++;
    if (follower[before] === code || follower[before] < 0) onCue++;
    follower[before] = code;
  });
  return {instants, pairs, switches, onCue};
}

/** True if the value changes far more from one group to another than it does within each. */
function leapsBetween({names, codes}: Labels, order: Uint32Array, {values}: Column): boolean {
  const latest = new Float64Array(names.length).fill(NaN);
  const across: number[] = [];
  let [within, count, before] = [0, 0, -1];
  for (let k = 0; k < order.length && across.length < CHANGES_SAMPLED; k++) {
    const row = order[k];
    if (Number.isNaN(values[row])) continue;
    if (before >= 0 && codes[before] !== codes[row]) across.push(Math.abs(values[row] - values[before]));
    if (!Number.isNaN(latest[codes[row]]))
      [within, count] = [within + Math.abs(values[row] - latest[codes[row]]), count + 1];
    [latest[codes[row]], before] = [values[row], row];
  }
  return quantileOf(across, 0.5) > (3 * within) / count;
}

function combined(first: Labels, second: Labels): Labels | undefined {
  const numbering = labeller(first.codes.length);
  const fits = first.codes.every((code, row) =>
    numbering.add(row, `${first.names[code]} ${second.names[second.codes[row]]}`),
  );
  return fits ? numbering.labels() : undefined;
}

export function findGrouping(table: Table, time?: Column): Grouping | undefined {
  const rows = table.rowNumbers.length;
  const timeRepeats = !!time && (profileOf(time).falls > 0 || profileOf(time).rises < 0.75 * rows);
  const candidates = table.columns
    .filter((column) => column !== time && !STAGE_NAME.test(inWords(column.name)))
    .sort(
      (a, b) =>
        Number(namesTracks(b)) - Number(namesTracks(a)) ||
        Number(isKind(b)) - Number(isKind(a)) ||
        Number(b.kind === "text") - Number(a.kind === "text"),
    )
    .reduce<{column: Column; labels: Labels}[]>((found, column) => {
      const labels = found.length < MOST_KEYS_TRIED ? labelsOf(column, timeRepeats) : undefined;
      const isKey = labels && labels.names.length > 1 && labels.names.length <= rows / 2;
      return isKey && !labels.names.slice(0, 2).every((name) => STAGE_LABEL.test(name))
        ? [...found, {column, labels}]
        : found;
    }, []);
  if (candidates.length === 0) return undefined;
  const [order, values] = [rowsInOrder(rows, time), candidateValues(table, time)];

  const judged = candidates.flatMap(({column, labels}): Grouping[] => {
    const probes = values.filter((other) => other !== column && !namesTracks(other)).slice(0, 3);
    // If only one group fills the column of values, the groups already have columns of their own.
    const filler = probes[0] && labels.codes[probes[0].values.findIndex((value) => !Number.isNaN(value))];
    if (!probes[0]?.values.some((value, row) => !Number.isNaN(value) && labels.codes[row] !== filler)) return [];
    const {instants, pairs, switches, onCue} = patternOf(labels, order, time);
    const isSimultaneous = pairs >= 1.4 * instants;
    const [takesTurns, isMingled] = [onCue >= 0.9 * (order.length - 1), switches >= 3 * labels.names.length];
    const leaps = (isMingled || isSimultaneous) && probes.some((probe) => leapsBetween(labels, order, probe));
    const explainsRepeats = isSimultaneous && pairs >= 0.9 * order.length;
    const as = (relation: Grouping["relation"]): Grouping[] => [{keys: [column], labels, relation}];
    if (namesTracks(column) || (isKind(column) && VALUE_NAME.test(probes[0].name) && (isMingled || isSimultaneous)))
      return as(leaps ? "apart" : isSimultaneous || (isMingled && switches >= 0.1 * rows) ? "mingled" : "in turn");
    if (
      leaps &&
      (explainsRepeats ||
        takesTurns ||
        (column.kind === "text" && (isKind(column) || /^column [12]$/.test(column.name))))
    )
      return as("apart");
    return (explainsRepeats && (isKind(column) || column.kind === "text")) ||
      (isKind(column) && takesTurns && isMingled)
      ? as("mingled")
      : [];
  });
  const overlapping = judged.filter(({relation}) => relation !== "in turn");
  if (overlapping.length === 0) return judged[0];
  // It may take two columns to name a series, such as the station and the quantity.
  return overlapping.reduce((all, next) => {
    const labels = combined(all.labels, next.labels);
    if (!labels || labels.names.length === all.labels.names.length || labels.names.length > rows / 2) return all;
    return {keys: [...all.keys, ...next.keys], labels, relation: next.relation === "apart" ? "apart" : all.relation};
  });
}
