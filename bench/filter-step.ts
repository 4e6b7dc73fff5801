// Times one step of the built library's tracker, side by side with its plain steps, a rival package, and C.
import {mkdtempSync, rmSync} from "node:fs";
import {createRequire} from "node:module";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {median} from "d3";
import {sequence} from "../components/math/vector.js";
import {buildLibraryCode} from "../tools/library.js";
import {compileStep} from "./in-c.js";
import {PROBLEMS, STEPS, type Problem} from "./problems.js";
import {judged, type Row} from "./report.js";

type Library = typeof import("../components/library/index.js");
/** Filters every reading once more, and gives the last mean. */
type Contender = () => readonly number[];

const SIZES = [2, 4, 6, 12];
const TARGETS = {plain: 10, rival: 50, c: 3, fewestStatesForC: 6};
const ROUNDS = 15;
const ROUND_MS = 40;

function tracker({createTracker}: Library, {A, Q, H, R, x, P, readings}: Problem): Contender {
  const made = createTracker({A, Q, sensors: {main: {H, R}}}, {t: 0, x, P});
  let t = 0;
  return () => {
    for (const z of readings) made.observe("main", ++t, z);
    return made.estimate().x;
  };
}

function plainSteps({matrix, observe, predict}: Library, problem: Problem): Contender {
  const [A, Q, H, R, P] = [problem.A, problem.Q, problem.H, problem.R, problem.P].map(matrix);
  let belief = {x: problem.x as readonly number[], P};
  return () => {
    for (const z of problem.readings) belief = observe(predict(belief, {A, Q}), z, {H, R}).posterior;
    return belief.x;
  };
}

interface RivalState {
  mean: number[][];
}
interface RivalFilter {
  predict(options: {previousCorrected?: RivalState}): RivalState;
  correct(options: {predicted: RivalState; observation: number[][]}): RivalState;
}

function rival({A, Q, H, R, x, P, readings}: Problem): Contender {
  const {KalmanFilter} = createRequire(import.meta.url)("kalman-filter") as {
    KalmanFilter: new (options: object) => RivalFilter;
  };
  const column = (values: number[]): number[][] => values.map((value) => [value]);
  const filter = new KalmanFilter({
    dynamic: {dimension: x.length, transition: A, covariance: Q, init: {mean: column(x), covariance: P, index: -1}},
    observation: {dimension: R.length, stateProjection: H, covariance: R},
  });
  let state: RivalState | undefined;
  return () => {
    for (const z of readings)
      state = filter.correct({predicted: filter.predict({previousCorrected: state}), observation: column(z)});
    return state?.mean.flat() ?? [];
  };
}

function microsecondsPerStep(contender: Contender): number {
  const began = performance.now();
  let runs = 0;
  for (; performance.now() - began < ROUND_MS; runs++) contender();
  return (1000 * (performance.now() - began)) / (runs * STEPS);
}

function compare(library: Library, problem: Problem, folder: string): Record<"ours" | "plain" | "rival" | "c", number> {
  const contenders = [tracker(library, problem), plainSteps(library, problem), rival(problem)];
  const inC = compileStep(problem, folder);
  const [expected, ...others] = [...contenders.map((run) => run()), inC(0).x];
  if (!others.every((x) => expected.every((value, i) => Math.abs(value - x[i]) < 1e-8)))
    throw new Error(`At ${expected.length} states, the filters do not all give one result.`);
  // Taking turns spreads the machine's slow spells over everyone.
  const rounds = sequence(ROUNDS, () => [...contenders.map(microsecondsPerStep), inC(ROUND_MS).microseconds]);
  const middle = (of: (round: number[]) => number): number => Number(median(rounds, of)?.toPrecision(3));
  return {
    ours: middle(([ours]) => ours),
    plain: middle(([ours, plain]) => plain / ours),
    rival: middle(([ours, , theirs]) => theirs / ours),
    c: middle(([ours, , , c]) => ours / c),
  };
}

export async function measureFilterStep(): Promise<Row[]> {
  const library = (await import(await buildLibraryCode())) as Library;
  const folder = mkdtempSync(join(tmpdir(), "kalman-bench-"));
  const rows = Object.entries(PROBLEMS).flatMap(([model, problemOf]) =>
    SIZES.map((states) => {
      const {ours, plain, rival, c} = compare(library, problemOf(states), folder);
      const isMet =
        plain >= TARGETS.plain && rival >= TARGETS.rival && (states < TARGETS.fewestStatesForC || c <= TARGETS.c);
      return {
        model,
        states,
        "tracker, µs": ours,
        "plain steps over it": plain,
        "kalman-filter over it": rival,
        "it over C": c,
        ...(model === "dense" ? {} : judged(isMet)),
      };
    }),
  );
  rmSync(folder, {recursive: true});
  return rows;
}
