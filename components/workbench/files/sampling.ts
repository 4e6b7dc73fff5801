import {numberIn} from "./cells.js";
import {inWords, looksLikeTime, TIME_UNITS, timeUnitSpelt, uniqueNames} from "./names.js";
import type {Column, Row} from "./table.js";
import {emptyTally} from "./tally.js";

// Many instruments write no times, but give a start and a step, or a rate, above the data.

interface Setting {
  readonly row: number;
  readonly key: string;
  readonly value: number;
  readonly unit: string;
}

const SETTING =
  /(\p{L}[\p{L}\d_ .]{0,40}?) ?(?:[[(]([^\])]{1,12})[\])])?[\s:=,;]+([-+]?(?:\d+(?:[.,]\d+)*|\.\d+)(?:e[-+]?\d+)?)[ \t]*([\p{L}/]*)/giu;
const STEP =
  /(?:^| )(?:(?:sampl(?:e|ing)|time|x|horizontal|scan|log(?:ging)?) ?(?:interval|period|step|incr?(?:ement)?)|delta ?[tx]|dt|t ?inc|increment|hresolution|h resolution)$/;
const RATE = /(?:^| )(?:(?:sampl(?:e|ing)|scan|data|acquisition) ?(?:rate|freq(?:uency)?)|fs|odr)$/;
const START = /^(?:[tx] ?0|x ?(?:zero|origin|org|start)|start(?: time)?|h ?offset)$/;
const PER_SECOND = /^([kKMG]?)(?:[Hh][Zz]|[Ss](?:a|amples)?\/s(?:ec)?|sps|SPS)$/;
const PREFIXES: Record<string, number> = {"": 1, k: 1e3, K: 1e3, M: 1e6, G: 1e9};

function settingsIn({number, cells}: Row): Setting[] {
  return Array.from(
    cells
      .join("\t")
      .slice(0, 500)
      .replace(/(?<=[\t,;])CH\d:/, "")
      .matchAll(SETTING),
    ([, key, bracketed, value, after]) => {
      const [, name, suffix] = /^(.*?)(?: (hz|[mun]?s))?$/.exec(inWords(key)) ?? [];
      // "1,000 Hz" is a thousand, and "0,001 s" a thousandth.
      const digits = /^[1-9]\d{0,2}(?:,000)+$/.test(value) ? value.replaceAll(",", "") : value;
      return {row: number, key: name, value: numberIn(digits), unit: bracketed ?? suffix ?? after};
    },
  );
}

/** With no unit, seconds. */
function inSeconds({value, unit}: Setting): number {
  const spelt = unit ? timeUnitSpelt(unit) : "s";
  return spelt ? value * TIME_UNITS[spelt].seconds : NaN;
}

/** A bare "step" or "interval" counts only if it has a unit of time, or a start beside it. */
function stepOf(setting: Setting, hasStart: boolean): number {
  const {key, value, unit} = setting;
  if (STEP.test(key) || ((unit || hasStart) && /^(?:interval|step)$/.test(key))) return inSeconds(setting);
  if (!RATE.test(key) && !(unit && key === "rate")) return NaN;
  return 1 / (value * PREFIXES[unit ? (PER_SECOND.exec(unit)?.[1] ?? "none") : ""]);
}

/** Puts a column of times first, if the rows above the data give a step and no column holds the time. */
export function withSampleTimes(
  columns: readonly Column[],
  preamble: readonly Row[],
  rows: number,
): {columns: readonly Column[]; notes: string[]} {
  // Some oscilloscopes write their settings at the end of the row of names.
  const inNames = columns.filter(({name, kind}) => kind === "text" && name.includes("=")).map(({name}) => name);
  const settings = [...preamble, {number: 0, cells: inNames}].flatMap(settingsIn);
  const first = settings.find(({key}) => START.test(key));
  const step = settings.map((setting) => stepOf(setting, !!first)).find((each) => each > 0 && each < Infinity);
  if (!step) return {columns, notes: []};
  const isTime = (column: Column): boolean => {
    const {kind, values} = column;
    if (kind !== "number") return kind !== "text";
    const rises = values.every((value, row) => !(value <= values[row - 1]));
    const isCounter = values[rows - 1] - values[0] === rows - 1 && step !== 1;
    return looksLikeTime(column) || (column === columns[0] && columns.length > 1 && rises && !isCounter);
  };
  // A column of times that keeps to the step is in seconds.
  const withUnit = (column: Column): Column =>
    !column.unit &&
    step !== 1 &&
    column.kind === "number" &&
    isTime(column) &&
    Math.abs((column.values[1] - column.values[0]) / step - 1) < 0.01
      ? {...column, unit: "s"}
      : column;
  if (columns.some(isTime)) return {columns: columns.map(withUnit), notes: []};
  // A "start" beside a date or a clock is the first figure of that, and no number of seconds.
  const isPlain = first && !preamble.some(({number, cells}) => number === first.row && /\d[-:/]\d/.test(cells.join()));
  const start = (isPlain && inSeconds(first)) || 0;
  const values = new Float64Array(rows).map((_, row) => Number((start + row * step).toPrecision(15)));
  const time: Column = {
    name: uniqueNames([...columns.map(({name}) => name), "time"])[columns.length],
    unit: "s",
    kind: "number",
    values,
    firstCells: columns[0].firstCells.map((_, row) => String(values[row])),
    unreadable: emptyTally(),
  };
  const note = `The file has no column of times, so they come from its header: steps of ${Number(step.toPrecision(6))} s.`;
  return {columns: [time, ...columns], notes: [note]};
}
