import {inBatches, type Batch} from "../../kit/runs/batches.js";
import {attempt} from "../../math/errors.js";
import {nees} from "../../math/gaussian.js";
import {mean, standardError} from "../../math/statistics.js";
import {distance, sequence, type Vector} from "../../math/vector.js";
import {
  fairStep,
  filterNames,
  makeTrial,
  runAsReported,
  runFairly,
  type Beliefs,
  type BoxSetUp,
  type FilterName,
  type Params,
  type SigmaSettings,
  type Trial,
} from "./experiment.js";

/** The report averages this many runs. */
export const REPORT_RUNS = 10;

interface Score {
  /** Mean squared error of the position, and of all six states together. */
  readonly position: number;
  readonly state: number;
  readonly nees: number;
}

/** A filter that broke down keeps its last belief for the rest of the run, so failing never improves a score. */
function score({beliefs}: Beliefs, {truths}: Trial): Score {
  const pairs = truths.slice(1).map((truth, k) => ({truth, belief: beliefs[Math.min(k + 1, beliefs.length - 1)]}));
  const squared = (size: number): number =>
    mean(pairs.map(({truth, belief}) => distance(belief.x.slice(0, size), truth.slice(0, size)) ** 2));
  // A wall can leave a velocity with no variance, and then that step has no NEES.
  const distances = pairs.flatMap(({truth, belief}) => attempt(() => nees(belief, truth)).value ?? []);
  return {position: squared(3), state: squared(6), nees: distances.length > 0 ? mean(distances) : 0};
}

export interface HandRun {
  readonly fair: Record<FilterName, Score>;
  /** The EKF's and the UKF's mean squared error, by the report's method. The report has no cold start. */
  readonly reported?: Vector;
}

export const handBatches = (params: Params): Batch<Params>[] => inBatches(params, params.runs, REPORT_RUNS);

export function scoreHandRuns({params, first, count}: Batch<Params>): HandRun[] {
  return sequence(count, (i) => {
    const trial = makeTrial(params, "fair", first + i);
    const fair = Object.fromEntries(
      filterNames.map((name) => [name, score(runFairly(name, trial), trial)]),
    ) as HandRun["fair"];
    if (params.scenario === "cold-start") return {fair};
    const theirs = makeTrial(params, "report", first + i);
    return {
      fair,
      reported: (["ekf", "augmented"] as const).map((name) => score(runAsReported(name, theirs), theirs).state),
    };
  });
}

export interface Gain {
  /** The share by which the UKF lowers the mean squared error, and half the width of its 95% interval. */
  readonly value: number;
  readonly margin: number;
  /** The same from each set of ten runs. */
  readonly byTens: Vector;
}

/** Each pair is [EKF, UKF] on one run. Comparing within a run cancels the luck that the two share. */
function gain(pairs: readonly Vector[]): Gain {
  const ratioOf = (some: readonly Vector[]): number =>
    mean(some.map(([, ukf]) => ukf)) / mean(some.map(([ekf]) => ekf));
  const ratio = ratioOf(pairs);
  return {
    value: 1 - ratio,
    margin: (1.96 * standardError(pairs.map(([ekf, ukf]) => ukf - ratio * ekf))) / mean(pairs.map(([ekf]) => ekf)),
    byTens: sequence(
      Math.floor(pairs.length / REPORT_RUNS),
      (i) => 1 - ratioOf(pairs.slice(i * REPORT_RUNS, (i + 1) * REPORT_RUNS)),
    ),
  };
}

/** The fair box test in one of its set-ups. */
export function boxGain(params: Params, box: BoxSetUp): Gain {
  return gain(
    sequence(params.runs, (run) => {
      const trial = makeTrial({...params, scenario: "box"}, "fair", run, box);
      return (["ekf", "ukf"] as const).map((name) => score(runFairly(name, trial), trial).state);
    }),
  );
}

export interface HandResults {
  readonly runs: number;
  readonly filters: Record<FilterName, {rmse: number; nees: number}>;
  readonly fair: Gain;
  readonly reported?: Gain;
}

export function summariseHandRuns(batches: readonly HandRun[][]): HandResults {
  const runs = batches.flat();
  const summary = (name: FilterName): {rmse: number; nees: number} => ({
    rmse: Math.sqrt(mean(runs.map(({fair}) => fair[name].position))),
    nees: mean(runs.map(({fair}) => fair[name].nees)),
  });
  const reported = runs.flatMap((run) => (run.reported ? [run.reported] : []));
  return {
    runs: runs.length,
    filters: Object.fromEntries(filterNames.map((name) => [name, summary(name)])) as HandResults["filters"],
    fair: gain(runs.map(({fair}) => [fair.ekf.state, fair.ukf.state])),
    reported: reported.length > 0 ? gain(reported) : undefined,
  };
}

export const ALPHAS = [0.001, 0.1, 0.3, 0.6, 1, 1.5];
export const KAPPAS = [-3, 0, 3];
export const SENSITIVITY_RUNS = 30;

export function sensitivityCells(params: Params): {params: Params; settings: SigmaSettings}[] {
  return KAPPAS.flatMap((kappa) => ALPHAS.map((alpha) => ({params, settings: {alpha, beta: params.beta, kappa}})));
}

export interface SensitivityCell {
  readonly rmse: number;
  readonly failures: number;
}

/** The additive UKF with one setting, on the same cold starts as every other cell. */
export function sensitivityCell({params, settings}: {params: Params; settings: SigmaSettings}): SensitivityCell {
  const runs = sequence(SENSITIVITY_RUNS, (run) => {
    const trial = makeTrial({...params, scenario: "cold-start"}, "fair", run);
    const result = runFairly("ukf", trial, settings);
    return {squared: score(result, trial).position, failed: !!result.problem};
  });
  return {rmse: Math.sqrt(mean(runs.map(({squared}) => squared))), failures: runs.filter(({failed}) => failed).length};
}

export interface Cost {
  /** Calls of the sensor function in one step. */
  readonly evaluations: number;
  readonly microseconds: number;
}

/** Timed in turn, over and over. The best round of each leaves out the compiler's warming up and any interruption. */
export function timeFilters(params: Params): Cost[] {
  const trial = makeTrial({...params, scenario: "velocity", seed: 1}, "fair");
  const readings = trial.readings.slice(1);
  function evaluations(name: FilterName): number {
    let calls = 0;
    const counting = {...trial.sensor, h: (x: Vector, v?: Vector): Vector => (calls++, trial.sensor.h(x, v))};
    readings.reduce(fairStep(name, {...trial, sensor: counting}), trial.start);
    return calls / readings.length;
  }
  function microseconds(name: FilterName): number {
    const [step, began] = [fairStep(name, trial), Date.now()];
    let steps = 0;
    for (; Date.now() - began < 15; steps += readings.length) readings.reduce(step, trial.start);
    return (1000 * (Date.now() - began)) / steps;
  }
  const rounds = sequence(8, () => filterNames.map(microseconds));
  return filterNames.map((name, i) => ({
    evaluations: evaluations(name),
    microseconds: Math.min(...rounds.map((round) => round[i])),
  }));
}
