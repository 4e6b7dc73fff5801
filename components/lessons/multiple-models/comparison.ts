import {observe, predict} from "../../filters/kalman.js";
import {inBatches, type Batch} from "../../kit/runs/batches.js";
import {marginal, nees, type Gaussian} from "../../math/gaussian.js";
import type {LinearProcess} from "../../math/state-space.js";
import {mean, standardError} from "../../math/statistics.js";
import {sequence} from "../../math/vector.js";
import {constantVelocity} from "../../models/planar-motion.js";
import {
  methodNames,
  positionErrors,
  simulate,
  track,
  trueModel,
  type Method,
  type Params,
  type Voyage,
} from "./experiment.js";

/** Chosen by a scan, to give the single filter its smallest error at the default setting. In m²/s³. */
export const LARGE_JOSTLE = 2;

export interface Contender {
  readonly method: Method | "single" | "oracle";
  readonly restart: boolean;
}

export const contenders: readonly Contender[] = [
  ...(Object.keys(methodNames) as Method[]).flatMap((method) =>
    (method === "imm" ? [false] : [false, true]).map((restart) => ({method, restart})),
  ),
  {method: "single", restart: false},
  {method: "oracle", restart: false},
];

function oneFilter(voyage: Voyage, params: Params, processAt: (step: number) => LinearProcess): Gaussian[] {
  const {sensor} = trueModel(params);
  let belief = voyage.start;
  return voyage.readings.map((z, i) => (belief = observe(predict(belief, processAt(i)), z, sensor).posterior));
}

/** The single filter assumes a straight course with a large Q. The oracle is told the true mode at every step. */
function estimates({method, restart}: Contender, voyage: Voyage, params: Params): Gaussian[] {
  const [loose, {processes}] = [constantVelocity(LARGE_JOSTLE, 1), trueModel(params)];
  if (method === "single") return oneFilter(voyage, params, () => loose);
  if (method === "oracle") return oneFilter(voyage, params, (i) => processes[voyage.modes[i]]);
  return track(voyage, {...params, method, restart}).steps.map(({combined}) => combined);
}

export interface RunScore {
  readonly squaredError: number;
  /** The squared position error counted in the filter's own standard deviations: 2 on average, if it is honest. */
  readonly nees: number;
}

export function scoreBatches(params: Params): Batch<Params>[] {
  return inBatches(params, params.runs, 2);
}

/** For each run, a score for each contender. All of them see the same voyage and the same readings. */
export function scoreRuns({params, first, count}: Batch<Params>): RunScore[][] {
  return sequence(count, (i) => {
    const voyage = simulate(params, first + i);
    return contenders.map((contender) => {
      const beliefs = estimates(contender, voyage, params);
      const distances = beliefs.map((belief, k) => nees(marginal(belief, [0, 1]), voyage.positions[k]));
      return {squaredError: mean(positionErrors(beliefs, voyage).map((error) => error ** 2)), nees: mean(distances)};
    });
  });
}

export interface Standing extends Contender {
  readonly rmse: number;
  /** Half the width of a 95% confidence interval for `rmse`. */
  readonly margin: number;
  readonly nees: number;
}

export function standings(batches: readonly RunScore[][][]): Standing[] {
  const runs = batches.flat();
  return contenders.map((contender, j) => {
    const squaredErrors = runs.map((scores) => scores[j].squaredError);
    const rmse = Math.sqrt(mean(squaredErrors));
    // A square root halves a small relative error.
    return {
      ...contender,
      rmse,
      margin: (1.96 * standardError(squaredErrors)) / (2 * rmse),
      nees: mean(runs.map((scores) => scores[j].nees)),
    };
  });
}
