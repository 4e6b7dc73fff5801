import {attempt} from "../../math/errors.js";
import type {Pause} from "../files/table.js";
import type {Model} from "./model.js";
import {trackRows, type FilterOptions, type RowFate, type Rows} from "./rows.js";
import type {Series} from "./series.js";

/** Sums over the rows that were scored. */
export interface Score {
  logLikelihood: number;
  squaredDistance: number;
  /** The number of readings, which is what the squared distance should come to. */
  freedom: number;
  readonly rejected: number[];
  /** How many readings beyond the gate the filter gave in to. */
  recoveries: number;
}

const ROWS_BETWEEN_PAUSES = 4096;

export const emptyScore = (): Score => ({
  logLikelihood: 0,
  squaredDistance: 0,
  freedom: 0,
  rejected: [],
  recoveries: 0,
});

export function addTo(score: Score, {filter}: Rows, fate: RowFate, row: number): void {
  if (fate === "refused") score.rejected.push(row);
  if (fate === "recovered") score.recoveries++;
  if (fate !== "used" && fate !== "recovered") return;
  score.logLikelihood += filter.logLikelihood;
  score.squaredDistance += filter.squaredDistance;
  score.freedom += filter.components;
}

function scoreBetween(score: Score, rows: Rows, from: number, to: number, withheld?: ReadonlySet<number>): Score {
  const skipped = withheld?.size ? withheld : undefined;
  for (let row = from; row < to; row++) addTo(score, rows, rows.feed(row, skipped?.has(row)), row);
  return score;
}

/** For a short series. */
export function scoreAtOnce(model: Model, series: Series, options: FilterOptions): Score {
  return scoreBetween(emptyScore(), trackRows(model, series, options), 0, series.times.length);
}

export interface Scoring extends FilterOptions {
  /** How many rows, from the first. */
  readonly length: number;
  readonly withheld?: ReadonlySet<number>;
}

/** A model that cannot be made, or that breaks down, has no likelihood at all. */
export async function scoreRows(model: () => Model, series: Series, options: Scoring, pause: Pause): Promise<Score> {
  const [score, {length, withheld}] = [emptyScore(), options];
  const failed = {...score, logLikelihood: -Infinity};
  const {value: rows} = attempt(() => trackRows(model(), series, options));
  if (!rows) return failed;
  for (let from = 0; from < length; from += ROWS_BETWEEN_PAUSES) {
    const to = Math.min(from + ROWS_BETWEEN_PAUSES, length);
    if (attempt(() => scoreBetween(score, rows, from, to, withheld)).problem) return failed;
    await pause(to / length);
  }
  return score;
}
