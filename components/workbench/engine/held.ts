import {counted, quoted} from "../files/tally.js";
import type {Channel} from "./channel.js";
import {doubtAbout, type Doubt} from "./doubt.js";
import {quantileOf} from "./profile.js";
import type {Setup} from "./setup.js";

// A fast log repeats a slow sensor's last reading until the next. A coarse sensor also repeats itself while the value is
// steady, but those repeats are real readings: they end at no regular time, and mostly in a step of one level.

/** The rows that have a reading, the places among them at which it changes, and the size of each change. */
interface Runs {
  readonly rows: Uint32Array;
  readonly starts: readonly number[];
  readonly changes: readonly number[];
}

interface Hold {
  readonly isSure: boolean;
  /** The number of rows from one update to the next, if that is regular. */
  readonly period?: number;
}

const FEWEST_RUNS = 4;
const LEAST_REPEATS = 0.25;

function runsOf(channels: readonly Channel[]): Runs | undefined {
  const [{values}, {values: second}] = [channels[0], channels[channels.length - 1]];
  let repeats = 0;
  for (let row = 1, before = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    if (values[row] === values[before] && second[row] === second[before]) repeats++;
    else repeats -= LEAST_REPEATS / (1 - LEAST_REPEATS);
    before = row;
  }
  if (repeats <= 0) return undefined;
  const rows = new Uint32Array(values.length)
    .map((_, row) => row)
    .filter((row) => !Number.isNaN(values[row] + second[row]));
  const [starts, changes]: number[][] = [[], []];
  for (let k = 1; k < rows.length; k++) {
    const [one, other] = [values[rows[k]] - values[rows[k - 1]], second[rows[k]] - second[rows[k - 1]]];
    if (one === 0 && other === 0) continue;
    starts.push(k);
    changes.push(Math.abs(one) > Math.abs(other) ? one : other);
  }
  return {rows, starts, changes};
}

function shareOf(values: readonly number[], test: (value: number, i: number) => boolean): number {
  return values.filter(test).length / values.length;
}

const turnsIn = (changes: readonly number[]): number => shareOf(changes, (change, i) => change * changes[i - 1] < 0);
const isPowerOf = (base: number, size: number): boolean =>
  Math.abs(size / base ** Math.round(Math.log(size) / Math.log(base)) - 1) < 2e-3;

/** The size of one step of the sensor, or of the last digit written, if most changes are one such step. */
function levelOf(changes: readonly number[]): number | undefined {
  const sizes = changes.map(Math.abs);
  const smallest = quantileOf(sizes, 0);
  const isMultiple = (size: number): boolean => Math.abs(size / smallest - Math.round(size / smallest)) < 0.25;
  return shareOf(sizes, (size) => size < 1.5 * smallest) > 0.4 && shareOf(sizes, isMultiple) > 0.9
    ? smallest
    : undefined;
}

function holdIn({starts, changes}: Runs, isPosition: boolean): Hold | undefined {
  const lengths = starts.slice(1).map((start, i) => start - starts[i]);
  if (lengths.length < (isPosition ? 2 : FEWEST_RUNS)) return undefined;
  const [short, usual] = [quantileOf(lengths, 0.25), quantileOf(lengths, 0.5)];
  const single = lengths.filter((length) => length < 1.5 * short + 0.6);
  const period = single.reduce((sum, length) => sum + length, 0) / single.length;
  const onBeat = (slack: number): number =>
    shareOf(
      lengths,
      (length) => Math.abs(length - period * Math.max(Math.round(length / period), 1)) <= Math.max(1, slack * period),
    );

  const [level, turns] = [levelOf(changes), turnsIn(changes)];
  // A receiver on a steady course also moves by the same amount each time, but never back, and by no round number.
  const isCourse = !!level && turns < 0.1 && !isPowerOf(10, level) && !isPowerOf(2, level);
  if (level && !(isCourse && isPosition)) {
    if (period < 5 || onBeat(0.03) < 0.95) return undefined;
    if (isCourse) return {isSure: false, period};
    // A slow, coarse sensor wavers between levels, on the beat. A switch only goes to and fro.
    const isUneven =
      lengths.some((length) => length > 1.5 * period) || changes.some((change) => Math.abs(change) > 1.5 * level);
    return lengths.length >= 8 && turns > 0.2 && turns < 0.95 && isUneven ? {isSure: true, period} : undefined;
  }
  if (short >= 2 && onBeat(0.25) >= 0.85 && single.length >= 0.6 * lengths.length) return {isSure: true, period};
  const isBrief = shareOf(lengths, (length) => length === 2 || length === 3) >= 0.3 && quantileOf(lengths, 0.95) <= 3;
  if (isBrief) return lengths.length >= 20 ? {isSure: isPosition || onBeat(0) === 1} : undefined;
  return usual >= 2 && short >= 2 ? {isSure: isPosition} : undefined;
}

/** Empties the repeats, in place. In a run that outlasts the period, each update counts. Returns how many are left. */
function release(channels: readonly Channel[], {rows, starts}: Runs, period: number, emptied: Uint8Array): number {
  let left = 0;
  [0, ...starts].forEach((from, i) => {
    const length = (starts[i] ?? rows.length) - from;
    const updates = Math.max(Math.round(length / period), 1);
    for (let k = 0, next = 0; k < length; k++) {
      if (k === Math.round((next * length) / updates)) {
        next++;
        continue;
      }
      emptied[rows[from + k]] = 1;
      for (const {values} of channels) values[rows[from + k]] = NaN;
    }
    left += updates;
  });
  return left;
}

export interface Released {
  /** 1 for each row in which a repeat was emptied. */
  readonly emptied: Uint8Array;
  readonly notes: string[];
  readonly doubts: Doubt[];
  /** What was done, if there are repeats enough for it to matter. */
  held?: Setup["held"];
}

/** Makes each held reading count once, in place. The two parts of a position are judged together. */
export function releaseHeld(outputs: readonly Channel[], isPosition: boolean, chosen: Setup["held"]): Released {
  const sensors = isPosition
    ? [outputs.slice(0, 2), ...outputs.slice(2).map((each) => [each])]
    : outputs.map((each) => [each]);
  const released: Released = {emptied: new Uint8Array(outputs[0].values.length), notes: [], doubts: []};
  for (const channels of sensors) {
    const runs = runsOf(channels);
    if (!runs) continue;
    const hold = holdIn(runs, channels.length > 1);
    const name = channels.length > 1 ? "The position" : quoted(channels[0].name);
    const repeats = `${name} repeats its last value in ${(runs.rows.length - runs.starts.length - 1).toLocaleString("en-GB")} of ${counted(runs.rows.length, "row")}`;
    released.held ??= "keep";
    if (chosen === "once" || (chosen === "auto" && hold?.isSure)) {
      const left = release(channels, runs, hold?.period ?? Infinity, released.emptied);
      released.held = "once";
      released.notes.push(
        `${repeats}, as a slow sensor’s does when it is held between updates. Each update counts once, which leaves ${counted(left, "reading")}.`,
      );
    } else if (chosen === "auto" && hold && released.doubts.length === 0) {
      released.doubts.push(
        doubtAbout("held", "keep", `${repeats}. Are those new readings, or is it held between updates?`, [
          ["keep", "New readings: count them all"],
          ["once", "Held: count each once"],
        ]),
      );
    }
  }
  return released;
}
