// Times one predict and correct through the built library, side by side with its rivals.
import {median} from "d3";
import {seededRandom} from "../components/math/random.js";
import {sequence} from "../components/math/vector.js";
import {buildLibraryCode} from "../tools/library.js";
import {judged, type Row} from "./report.js";
import {RIVALS, type Contender, type Problem} from "./rivals.js";

type Library = typeof import("../components/library/index.js");

const SIZES = [2, 4, 6, 12];
const TARGETS = {"kalman-filter": 10, mathjs: 25, "ml-matrix": 2};
const STEPS = 500;
const ROUNDS = 15;
const ROUND_MS = 40;

/** Every matrix is dense, so that nobody gains from zeros. There are half as many readings as states. */
function problemOf(n: number): Problem {
  const {normal} = seededRandom(n);
  const dense = (rows: number, cols: number): number[][] => sequence(rows, () => sequence(cols, normal));
  function covariance(size: number): number[][] {
    const root = dense(size, size);
    return root.map((a, i) => root.map((b, j) => a.reduce((sum, value, k) => sum + value * b[k], Number(i === j))));
  }
  const A = dense(n, n).map((row, i) => row.map((value, j) => 0.7 * Number(i === j) + (0.2 * value) / Math.sqrt(n)));
  return {
    A,
    Q: covariance(n),
    H: dense(n / 2, n),
    R: covariance(n / 2),
    x: sequence(n, normal),
    P: covariance(n),
    readings: dense(STEPS, n / 2),
  };
}

function ours({matrix, observe, predict}: Library, convertOnce: boolean): Contender {
  return ({x, P, readings, ...model}) => {
    const [A, Q, H, R] = [model.A, model.Q, model.H, model.R].map((rows) => (convertOnce ? matrix(rows) : rows));
    let belief = {x: x as readonly number[], P: matrix(P)};
    for (const z of readings) belief = observe(predict(belief, {A, Q}), z, {H, R}).posterior;
    return [...belief.x, ...belief.P.data];
  };
}

function microsecondsPerStep(contender: Contender, problem: Problem): number {
  const began = performance.now();
  let runs = 0;
  for (; performance.now() - began < ROUND_MS; runs++) contender(problem);
  return (1000 * (performance.now() - began)) / (runs * STEPS);
}

export async function measureFilterStep(): Promise<Row[]> {
  const library = (await import(await buildLibraryCode())) as Library;
  const contenders = Object.entries({ours: ours(library, true), "ours, plain arrays": ours(library, false), ...RIVALS});
  return SIZES.flatMap((n) => {
    const problem = problemOf(n);
    const [expected, ...others] = contenders.map(([, run]) => run(problem));
    others.forEach((result, i) => {
      const agrees = expected.every((value, k) => Math.abs(value - result[k]) < 1e-8);
      if (!agrees) throw new Error(`At ${n} states, ${contenders[i + 1][0]} does not give our result.`);
    });
    // Taking turns spreads the machine's slow spells over everyone.
    const rounds = sequence(ROUNDS, () => contenders.map(([, run]) => microsecondsPerStep(run, problem)));
    return contenders.map(([name], i) => {
      const ratio = median(rounds, (round) => round[i] / round[0]) ?? NaN;
      const target = TARGETS[name as keyof typeof TARGETS];
      return {
        states: n,
        filter: name,
        µs: Number(median(rounds, (round) => round[i])?.toFixed(2)),
        "times ours": Number(ratio.toFixed(2)),
        ...(target ? judged(ratio >= target) : {}),
      };
    });
  });
}
