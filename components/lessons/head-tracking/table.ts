import {zeroArray} from "../../math/matrix.js";
import {clamp, mean, sum} from "../../math/statistics.js";
import {plus, scaled, sequence, type Vector} from "../../math/vector.js";
import {EARLY_FRAMES, follow, FRAMES, simulate, type Design, type Params} from "./experiment.js";
import {variants, type Variant} from "./filters.js";
import {followTuned} from "./tuned.js";

// The paper's table I. Runs are added to running totals, so more runs need no more memory.

/** A run is left out when all seven of the paper's filters have a mean NEES above the threshold. */
export const THRESHOLDS = [20, 100] as const;
/** Our own test, for one filter: it broke down, or its mean NEES was above this. */
export const LOST_ABOVE = 100;
/** The curves over time average this many frames. */
export const FRAMES_A_POINT = 10;
/** Medians come from a histogram of log₁₀ NEES, with bins 0.2% wide up to 1,000 and 12% wide beyond. */
const [FINE_BINS, BINS] = [3000, 3600];
const binOf = (nees: number): number => {
  const decades = Math.log10(nees);
  return clamp(Math.floor(decades < 3 ? 1000 * decades : FINE_BINS + 20 * (decades - 3)), [0, BINS - 1]);
};
const valueOf = (bin: number): number =>
  10 ** (bin < FINE_BINS ? (bin + 0.5) / 1000 : 3 + (bin - FINE_BINS + 0.5) / 20);

/** Table I as printed: the whole state and its four blocks at the first threshold, then the whole at the second. */
export const PUBLISHED: Partial<Record<Variant, Vector>> = {
  displOffNoP: [3.2e8, 1.4e4, 4.4e6, 5.6e2, 6.5e4, 3.5e8],
  displOff: [18, 3.1, 3.7, 2.8, 2.9, 24],
  pseudoLinOff: [2.7e14, 2.6e4, 1.9e11, 4.8e2, 1e5, 3.3e14],
  pseudoUnsOff: [3.5e2, 13, 3.3e2, 3.6, 3.1, 1.4e4],
  SCKF: [29, 4.2, 6.9, 2.9, 3.1, 54],
  projLin: [1.1e14, 1.2e5, 9e10, 6.3e3, 1.9e5, 1.3e14],
  projUnsOff: [13, 2.9, 3.7, 2.8, 2.8, 15],
};

/** Undefined for a filter that broke down. */
export type RunScore = {readonly means: Vector; readonly curve: Vector; readonly tangentCurve: Vector} | undefined;

const EVERY_VARIANT = variants.map((variant) => ({variant}));
const POINTS = FRAMES / FRAMES_A_POINT;
const curveOf = (values: Vector): Vector =>
  sequence(POINTS, (i) => mean(values.slice(i * FRAMES_A_POINT, (i + 1) * FRAMES_A_POINT)));

/** One flight, followed by several filters. Each of the designs says how its filter differs from that of `params`. */
export function scoreRun(job: {params: Params; run: number; designs?: readonly Partial<Design>[]}): RunScore[] {
  const {params, run, designs = EVERY_VARIANT} = job;
  const shots = simulate(params, run);
  return designs.map((design) => {
    const filter = {...params, ...design};
    const moments = followTuned(shots, filter) ?? follow(shots, filter).moments;
    if (moments.length < FRAMES) return undefined;
    return {
      means: scaled(moments.map(({nees}) => nees).reduce(plus), 1 / FRAMES),
      curve: curveOf(moments.map(({nees}) => nees[0])),
      tangentCurve: curveOf(moments.map(({tangentNees}) => tangentNees)),
    };
  });
}

export interface Totals {
  runs: number;
  readonly excluded: number[];
  readonly rows: {
    counts: number[];
    sums: Vector[];
    curve: Vector;
    tangentCurve: Vector;
    lost: number;
    histogram: number[];
  }[];
}

export function noRuns(): Totals {
  const row = (): Totals["rows"][number] => ({
    counts: [0, 0],
    sums: [zeroArray(5), zeroArray(5)],
    curve: zeroArray(POINTS),
    tangentCurve: zeroArray(POINTS),
    lost: 0,
    histogram: zeroArray(BINS),
  });
  return {runs: 0, excluded: [0, 0], rows: variants.map(row)};
}

export function addRun(totals: Totals, scores: readonly RunScore[]): void {
  const wholes = scores.map((score) => score?.means[0] ?? Infinity);
  const best = Math.min(...wholes.filter((_, i) => PUBLISHED[variants[i]]));
  totals.runs++;
  THRESHOLDS.forEach((threshold, t) => (totals.excluded[t] += Number(best > threshold)));
  scores.forEach((score, i) => {
    const row = totals.rows[i];
    row.lost += Number(wholes[i] > LOST_ABOVE);
    row.histogram[binOf(wholes[i])]++;
    THRESHOLDS.forEach((threshold, t) => {
      if (!score || best > threshold) return;
      row.counts[t]++;
      row.sums[t] = plus(row.sums[t], score.means);
      if (t > 0) return;
      row.curve = plus(row.curve, score.curve);
      row.tangentCurve = plus(row.tangentCurve, score.tangentCurve);
    });
  });
}

export interface Row {
  /** In the order of PUBLISHED, over the runs that were kept and that the filter finished. Empty if there are none. */
  readonly means: Vector;
  readonly curve: Vector;
  readonly tangentCurve: Vector;
  /** Over all runs. Undefined if the filter broke down in half of them or more. */
  readonly median?: number;
  readonly lost: number;
}

/** What the direction along q adds to the NEES. */
export const radialCurve = ({curve, tangentCurve}: Row): Vector => curve.map((whole, i) => whole - tangentCurve[i]);

/** The means of a curve while the filters settle, and afterwards. An empty curve has neither. */
export function earlyAndLate(curve: Vector): {early?: number; late?: number} {
  const split = EARLY_FRAMES / FRAMES_A_POINT;
  return curve.length > 0 ? {early: mean(curve.slice(0, split)), late: mean(curve.slice(split))} : {};
}

/** The mean NEES of each run, for three of the filters in a set-up that we did not choose. */
export interface OtherSetUp extends Pick<Params, "base" | "landmarks"> {
  readonly nees: Record<"projUnsOff" | "displOff" | "SCKF", Vector>;
}

export interface Table {
  readonly runs: number;
  readonly excluded: Vector;
  readonly rows: Record<Variant, Row>;
  /** Given where the set-up was picked from several: some of the rest. */
  readonly others?: readonly OtherSetUp[];
}

export function tabulate({runs, excluded, rows}: Totals): Table {
  const summarise = ({counts, sums, curve, tangentCurve, lost, histogram}: Totals["rows"][number]): Row => {
    let left = sum(histogram) / 2;
    const middle = histogram.findIndex((count) => (left -= count) < 0);
    return {
      means: counts[0] > 0 ? [...scaled(sums[0], 1 / counts[0]), sums[1][0] / counts[1]] : [],
      curve: counts[0] > 0 ? scaled(curve, 1 / counts[0]) : [],
      tangentCurve: counts[0] > 0 ? scaled(tangentCurve, 1 / counts[0]) : [],
      median: middle >= 0 && middle < BINS - 1 ? valueOf(middle) : undefined,
      lost,
    };
  };
  return {
    runs,
    excluded: [...excluded],
    rows: Object.fromEntries(variants.map((variant, i) => [variant, summarise(rows[i])])) as Table["rows"],
  };
}

/** The whole table in one go, for the data loader and the tests. */
export function runTable(params: Params): Table {
  const totals = noRuns();
  for (let run = 0; run < params.runs; run++) addRun(totals, scoreRun({params, run}));
  return tabulate(totals);
}

const OTHER_RUNS = 10;

/** The unscented base, with one landmark and with four. A run in which a filter broke down is left out of its list. */
export function runOtherSetUps(standard: Params): OtherSetUp[] {
  const designs = (["projUnsOff", "displOff", "SCKF"] as const).map((variant) => ({variant}));
  return ["1", "4"].map((landmarks) => {
    const params = {...standard, base: "ukf", landmarks} as const;
    const runs = sequence(OTHER_RUNS, (run) => scoreRun({params, run, designs}));
    const [projUnsOff, displOff, SCKF] = designs.map((_, i) => runs.flatMap((scores) => scores[i]?.means[0] ?? []));
    return {base: params.base, landmarks, nees: {projUnsOff, displOff, SCKF}};
  });
}
