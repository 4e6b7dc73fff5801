import {revise} from "../../filters/smoother.js";
import {divide} from "../../math/cholesky.js";
import {ArgumentError, attempt} from "../../math/errors.js";
import type {Gaussian} from "../../math/gaussian.js";
import {entry} from "../../math/matrix.js";
import {sequence} from "../../math/vector.js";
import type {Pause} from "../../recordings/table.js";
import {addTo, emptyScore, type Score} from "./likelihood.js";
import type {Family, Model, Quantity} from "./model.js";
import type {Series} from "./series.js";
import {createFilter, timeAt, type Filter, type FilterOptions, type Step} from "./step.js";

export interface RunOptions extends FilterOptions {
  readonly smooth: boolean;
  readonly forecast: number;
}

export interface Track {
  readonly mean: Float64Array;
  readonly deviation: Float64Array;
}

export interface Run {
  /** The rows that were filtered, then the forecast. After a breakdown, the arrays below are longer than this. */
  readonly times: Float64Array;
  readonly rows: number;
  /** The states, then the outputs that are not simply one of them. There is a track for each. */
  readonly quantities: readonly Quantity[];
  /** For each output, its place among the quantities. */
  readonly outputPlaces: readonly number[];
  readonly filtered: readonly Track[];
  readonly smoothed?: readonly Track[];
  /** For each output: the innovation in its own standard deviations, or NaN where it was not scored or gated. */
  readonly innovations: readonly Float64Array[];
  readonly score: Score;
  /** Where and why the filter or the smoother gave up. */
  readonly breakdown?: string;
}

/** The smoother needs every step again, last first. It reruns the filter a block at a time, so that none need be kept. */
const BLOCK = 256;
const LARGEST_ESTIMATE = 1e100;

function allocate(count: number, length: number): Track[] {
  try {
    return sequence(count, () => ({mean: new Float64Array(length), deviation: new Float64Array(length)}));
  } catch {
    throw new ArgumentError(
      "The result",
      `needs more memory than the browser will give, for ${count} estimates in each of ${length} rows`,
    );
  }
}

type Recorder = (tracks: readonly Track[], belief: Gaussian, row: number) => void;

function recorder(filter: Filter, indirect: readonly number[]): Recorder {
  function put({mean, deviation}: Track, {x, P}: Gaussian, i: number, row: number): void {
    mean[row] = x[i];
    deviation[row] = Math.sqrt(Math.max(entry(P, i, i), 0));
    if (!(Math.abs(mean[row]) + deviation[row] < LARGEST_ESTIMATE))
      throw new ArgumentError("the estimate", "has run away, or has no value");
  }
  return (tracks, belief, row) => {
    const n = belief.x.length;
    for (let i = 0; i < n; i++) put(tracks[i], belief, i, row);
    if (indirect.length === 0) return;
    const expected = filter.expected(belief, row);
    indirect.forEach((output, i) => put(tracks[n + i], expected, output, row));
  };
}

function smoothBackwards(
  filter: Filter,
  checkpoint: Gaussian,
  [from, to]: number[],
  later: Backwards | undefined,
  visit: (belief: Gaussian, row: number) => void,
): Backwards {
  const steps: Step[] = [];
  for (let row = from; row < to; row++) steps.push(filter.step(steps.at(-1)?.posterior ?? checkpoint, row));
  let next = later;
  for (let row = to - 1; row >= from; row--) {
    const step = steps[row - from];
    const gain = next?.step.cross && divide(next.step.cross(), next.step.prior.P, "the predicted P");
    const smoothed =
      next && gain ? revise(step.posterior, gain, next.step.prior, next.smoothed) : (next?.smoothed ?? step.posterior);
    visit(smoothed, row);
    next = {step, smoothed};
  }
  return next as Backwards;
}

/** What the backward pass carries from one row to the one before. */
interface Backwards {
  readonly step: Step;
  readonly smoothed: Gaussian;
}

export async function runFilter(
  family: Family,
  model: Model,
  series: Series,
  options: RunOptions,
  pause: Pause,
): Promise<Run> {
  const filter = createFilter(model, series, options);
  const indirect = family.readsState.flatMap((state, output) => (state === undefined ? [output] : []));
  const quantities = [
    ...family.states,
    ...indirect.map((i) => ({name: series.outputs[i].name, unit: series.outputs[i].unit})),
  ];
  const record = recorder(filter, indirect);
  const planned = series.times.length + options.forecast;
  const filtered = allocate(quantities.length, planned);
  const innovations = series.outputs.map(({values}) => new Float64Array(values.length).fill(NaN));
  const [score, checkpoints]: [Score, Gaussian[]] = [emptyScore(), []];
  const forwardShare = options.smooth ? 0.4 : 1;
  let [belief, length] = [model.start, 0];
  let breakdown: string | undefined;

  function filterBlock(): void {
    checkpoints.push(belief);
    for (const end = Math.min(length + BLOCK, planned); length < end; length++) {
      const step = filter.step(belief, length);
      record(filtered, (belief = step.posterior), length);
      addTo(score, step, length);
      const {correction, present, fate} = step;
      if (!correction || fate === "settling") continue;
      for (let i = 0; i < present.length; i++)
        innovations[present[i]][length] = correction.innovation[i] / Math.sqrt(entry(correction.S, i, i));
    }
  }
  while (length < planned && !breakdown) {
    const {problem} = attempt(filterBlock);
    const place =
      length < series.times.length
        ? `${series.rowWord} ${series.rowNumbers[length]}`
        : `step ${length + 1 - series.times.length} of the forecast`;
    if (problem && length === 0) throw new ArgumentError("The filter", `cannot start: ${problem}`);
    if (problem) breakdown = `The filter broke down at ${place}, because ${problem}. The results stop there.`;
    await pause((forwardShare * length) / planned);
  }

  let smoothed = options.smooth ? allocate(quantities.length, length) : undefined;
  let later: Backwards | undefined;
  for (let block = Math.ceil(length / BLOCK) - 1; block >= 0 && smoothed; block--) {
    const [tracks, span] = [smoothed, [block * BLOCK, Math.min((block + 1) * BLOCK, length)]];
    const {value, problem} = attempt(() =>
      smoothBackwards(filter, checkpoints[block], span, later, (state, row) => record(tracks, state, row)),
    );
    later = value;
    if (problem)
      [smoothed, breakdown] = [
        undefined,
        breakdown ?? `There is no smoothed estimate, because ${problem}. Give every state some process noise.`,
      ];
    await pause(1 - ((1 - forwardShare) * span[0]) / length);
  }

  return {
    times: new Float64Array(length).map((_, row) => timeAt(series, row)),
    rows: Math.min(length, series.times.length),
    quantities,
    outputPlaces: family.readsState.map((state, output) => state ?? family.states.length + indirect.indexOf(output)),
    filtered,
    smoothed,
    innovations,
    score,
    breakdown,
  };
}
