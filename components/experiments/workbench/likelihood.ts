import {attempt} from "../../math/errors.js";
import {simplexSearch} from "../../math/minimise.js";
import {clamp} from "../../math/statistics.js";
import type {Vector} from "../../math/vector.js";
import type {Pause} from "../../recordings/table.js";
import type {Family, Model} from "./model.js";
import type {Series} from "./series.js";
import {createFilter, type FilterOptions, type Step} from "./step.js";

/** Sums over the rows that were scored. */
export interface Score {
  logLikelihood: number;
  squaredDistance: number;
  /** The number of readings, which is what the squared distance should come to. */
  freedom: number;
  readonly rejected: number[];
}

export const emptyScore = (): Score => ({logLikelihood: 0, squaredDistance: 0, freedom: 0, rejected: []});

export function addTo(score: Score, {correction, fate, present}: Step, row: number): void {
  if (fate === "rejected") score.rejected.push(row);
  if (fate !== "scored" || !correction) return;
  score.logLikelihood += correction.logLikelihood;
  score.squaredDistance += correction.squaredDistance;
  score.freedom += present.length;
}

export function scoreRows(
  model: Model,
  series: Series,
  options: FilterOptions,
  rows: number,
  withheld?: ReadonlySet<number>,
): Score {
  const [filter, score] = [createFilter(model, series, options), emptyScore()];
  let belief = model.start;
  for (let row = 0; row < Math.min(rows, series.times.length); row++) {
    const step = filter.step(belief, row, withheld?.has(row));
    addTo(score, step, row);
    belief = step.posterior;
  }
  return score;
}

export interface Fitted {
  readonly values: Vector;
  /** How many rows, from the first, the fit used. */
  readonly rows: number;
  readonly converged: boolean;
  readonly withheld: ReadonlySet<number>;
}

/** A constant may move this far in its logarithm: a factor of 500 million. */
const REACH = 20;
const LEAPS = [4, 8, 12, 16, 20];
const ITERATIONS_PER_CONSTANT = 150;
const GATED_ROUNDS = 3;
/** A gate that refuses more than this share has lost the track, and is not finding outliers. */
const MOST_REJECTED = 0.2;

/** Three refused in a row are a real change, which a fit must go on accounting for. The others are strays. */
export function straysAmong(rejected: readonly number[]): number[] {
  const refused = new Set(rejected);
  return rejected.filter((row) => ![-2, -1, 0].some((shift) => [0, 1, 2].every((k) => refused.has(row + shift + k))));
}

/** Maximum likelihood for the constants that appear only in Q or R, on the first `rows`. It searches their logarithms. */
export async function fitNoise(
  family: Family,
  given: Vector,
  series: Series,
  options: FilterOptions,
  rows: number,
  pause: Pause,
): Promise<Fitted> {
  const start = given.map((value, i) =>
    family.constants[i].noise && value === 0 ? family.constants[i].initial : value,
  );
  const free = family.constants.flatMap(({noise}, i) => (noise && start[i] > 0 ? [i] : []));
  const valuesAt = (logs: Vector): Vector =>
    start.map((value, i) =>
      free.includes(i) ? value * Math.exp(clamp(logs[free.indexOf(i)], [-REACH, REACH])) : value,
    );
  const ungated = {...options, gate: 0};
  let withheld = new Set<number>();
  const cost = (logs: Vector): number =>
    -(
      attempt(() => scoreRows(family.with(valuesAt(logs)), series, ungated, rows, withheld)).value?.logLikelihood ??
      -Infinity
    );

  let [logs, converged, iterations] = [free.map(() => 0) as Vector, true, 0];
  if (!Number.isFinite(cost(logs))) return {values: given, rows, converged: false, withheld};
  const progress = (): number => 1 - Math.exp(-++iterations / (30 * free.length));
  async function search(step: number): Promise<void> {
    let left = ITERATIONS_PER_CONSTANT * free.length;
    for (const simplex of simplexSearch(cost, logs, step)) {
      logs = simplex[0].x;
      converged = simplex[free.length].value - simplex[0].value < 1e-9 * Math.max(rows, 100);
      if (converged || --left === 0) return;
      await pause(progress());
    }
  }

  // With the gate inside the search, refusing every reading would look likeliest. So the two take turns.
  for (let round = 0; round < GATED_ROUNDS; round++) {
    await search(1);
    // A simplex can stall on the plain where one variance is negligible, or collapse early. So look afar, and start afresh.
    const leaps = free.flatMap((_, axis) =>
      LEAPS.map((leap) => logs.map((log, i) => (i === axis ? clamp(log, [-REACH, REACH]) + leap : log))),
    );
    let lowest = cost(logs) - 1e-3;
    for (const leap of leaps) {
      const value = cost(leap);
      if (value < lowest) [logs, lowest] = [leap, value];
      await pause(progress());
    }
    await search(0.1);
    const rejected =
      options.gate > 0
        ? attempt(() => scoreRows(family.with(valuesAt(logs)), series, options, rows)).value?.rejected
        : [];
    const strays = straysAmong(rejected ?? []);
    if (strays.length === withheld.size || strays.length > MOST_REJECTED * rows) break;
    withheld = new Set(strays);
  }
  return {values: valuesAt(logs), rows, converged, withheld};
}
