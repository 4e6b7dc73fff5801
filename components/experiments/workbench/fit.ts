import {attempt} from "../../math/errors.js";
import type {Vector} from "../../math/vector.js";
import type {Pause} from "../../recordings/table.js";
import {counted} from "../../recordings/tally.js";
import {emptyScore, addTo, fitNoise, scoreRows, straysAmong, type Fitted, type Score} from "./likelihood.js";
import type {Family} from "./model.js";
import type {Series} from "./series.js";
import {createFilter, type FilterOptions} from "./step.js";

// A long record is fitted on its beginning, which may be unlike the rest. So each fit must prove itself on the whole.

export interface Fit {
  readonly values: Vector;
  /** False if nothing better was found than the values that it began with. */
  readonly isBetter: boolean;
  readonly warnings: readonly string[];
}

/** A fit runs the filter a few hundred times. */
const rowsToFit = (states: number): number => (states <= 6 ? 10_000 : 2000);
/** If the beginning misleads, a record of up to this many times as many rows is fitted whole. */
const WHOLE_FIT = 10;
const ROWS_BETWEEN_PAUSES = 1024;
/** A variance has collapsed if dividing it by this loses next to no likelihood. */
const COLLAPSE = {factor: 1000, loss: 0.02};

async function scoreWhole(
  family: Family,
  values: Vector,
  series: Series,
  options: FilterOptions,
  pause: Pause,
  withheld?: ReadonlySet<number>,
): Promise<Score> {
  const [score, {length}] = [emptyScore(), series.times];
  const model = family.with(values);
  const filter = createFilter(model, series, options);
  let [belief, row] = [model.start, 0];
  function scoreBlock(): void {
    for (const end = Math.min(row + ROWS_BETWEEN_PAUSES, length); row < end; row++) {
      const step = filter.step(belief, row, withheld?.has(row));
      addTo(score, step, row);
      belief = step.posterior;
    }
  }
  while (row < length) {
    if (attempt(scoreBlock).problem) return {...score, logLikelihood: -Infinity};
    await pause(row / length);
  }
  return score;
}

function collapses(
  family: Family,
  {values, rows, withheld}: Fitted,
  series: Series,
  {method}: FilterOptions,
): string[] {
  const likelihoodOf = (tried: Vector): number =>
    attempt(() => scoreRows(family.with(tried), series, {method, gate: 0}, rows, withheld)).value?.logLikelihood ??
    -Infinity;
  const best = likelihoodOf(values);
  const meanings = {
    R: "the readings show no noise of their own, so the filter only copies them. They may have been smoothed, interpolated or held already, or the model may be too stiff.",
    Q: "the model follows these readings with no such process noise, so the filter will be slow to follow any later change.",
  };
  return family.constants.flatMap(({name, noise}, i) =>
    noise &&
    values[i] > 0 &&
    Number.isFinite(best) &&
    likelihoodOf(values.with(i, values[i] / COLLAPSE.factor)) > best - COLLAPSE.loss
      ? [`${name} has collapsed towards zero: ${meanings[noise]}`]
      : [],
  );
}

/** Maximum likelihood that never ends below `given`, or below the first guess, on the whole record. */
export async function fitRecord(
  family: Family,
  given: Vector,
  series: Series,
  options: FilterOptions,
  pause: Pause,
): Promise<Fit> {
  const [{length}, limit] = [series.times, rowsToFit(family.states.length)];
  const guess = family.constants.map(({noise, initial}, i) => (noise ? initial : given[i]));
  const starts = guess.some((value, i) => value !== given[i]) ? [given, guess] : [given];

  /** The likeliest of the starts, if it beats the fit. All are scored on the same rows, whatever the gate makes of them. */
  async function rivalOf({values}: Fitted): Promise<Vector | undefined> {
    const gated = options.gate > 0 ? await scoreWhole(family, values, series, options, pause) : undefined;
    const withheld = new Set(straysAmong(gated?.rejected ?? []));
    const scores: number[] = [];
    for (const each of [values, ...starts])
      scores.push((await scoreWhole(family, each, series, {...options, gate: 0}, pause, withheld)).logLikelihood);
    const best = scores.indexOf(Math.max(...scores));
    return best > 0 ? starts[best - 1] : undefined;
  }

  let fitted = await fitNoise(family, given, series, options, Math.min(limit, length), pause);
  let rival = await rivalOf(fitted);
  if (rival && length <= WHOLE_FIT * limit) {
    fitted = await fitNoise(family, rival, series, options, length, pause);
    rival = await rivalOf(fitted);
  }
  if (rival) {
    const why =
      fitted.rows < length
        ? `The values that suit the first ${counted(fitted.rows, "row")} are less likely on the whole record`
        : "The fit found nothing likelier";
    return {values: rival, isBetter: false, warnings: [`${why}, so the values from before the fit are kept.`]};
  }
  return {
    values: fitted.values,
    isBetter: true,
    warnings: [
      ...(fitted.converged ? [] : ["The fit did not settle, so these are only the best values that it found."]),
      ...(fitted.rows < length
        ? [`The fit used the first ${counted(fitted.rows, "row")}, and was checked on the whole record.`]
        : []),
      ...collapses(family, fitted, series, options),
    ],
  };
}
