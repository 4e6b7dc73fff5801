// The tracker's own generated step, compiled as C: what the same arithmetic costs with nothing round it.
import {execFileSync} from "node:child_process";
import {join} from "node:path";
import {cholesky, whiten} from "../components/math/cholesky.js";
import {identity, matrix, toRows, transpose, type Matrix} from "../components/math/matrix.js";
import {sequence} from "../components/math/vector.js";
import * as code from "../components/tracker/generate.js";
import {Groups} from "../components/tracker/kernels.js";
import type {Problem} from "./problems.js";

const patternOf = ({data}: Matrix): number[] => data.map(code.kindOf);
const array = (name: string, values: readonly number[]): string => `double ${name}[] = {${values.join(", ")}};`;

function functionsOf(prefix: string, source: code.Source, names: readonly string[]): string {
  const head = (name: string): string =>
    `static bool ${name}(${names.map((each) => `double *restrict ${each}`).join(", ")})`;
  return code
    .program(source, names, head)
    .replaceAll("const ", "const double ")
    .replace(/\b(part\d+|run)\(/g, `${prefix}_$1(`);
}

function programFor(problem: Problem): string {
  const [A, Q, H, R, P] = [problem.A, problem.Q, problem.H, problem.R, problem.P].map(matrix);
  const [n, m] = [A.rows, H.rows];
  // As the tracker does, it turns correlated noises into independent ones.
  const isIndependent = R.data.every((value, at) => value === 0 || at % (m + 1) === 0);
  const L = isIndependent ? identity(m) : (cholesky(R) as Matrix);
  const rows = transpose(matrix(toRows(transpose(H)).map((column) => whiten(L, column))));
  const groups = new Groups(n);
  for (const each of [P, A, Q]) groups.link(each);
  groups.linkRows(rows);
  const shape = (M: Matrix): code.Shape => ({states: n, groups: groups.lists, pattern: patternOf(M)});
  const innovations = sequence(m, (i) => [
    `z[${i}]`,
    ...sequence(n, (k) => (H.data[i * n + k] ? [`H[${i * n + k}] * prior[${n * n + k}]`] : [])).flat(),
    ...(isIndependent ? [] : sequence(i, (k) => `L[${i * m + k}] * v[${k}]`)),
  ]).map((terms, i) => `v[${i}] = (${terms.join(" - ")})${isIndependent ? "" : ` / L[${i * m + i}]`};`);
  return `#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
${functionsOf("predict", code.predictSource(shape(A)), code.PREDICT_ARGUMENTS)}
${functionsOf("correct", code.correctSource(shape(rows)), code.CORRECT_ARGUMENTS)}
${array("start", [...P.data, ...problem.x])}
${array("motion", [...A.data, ...Q.data])}
${array("sensor", [...rows.data, ...sequence(m, (i) => (isIndependent ? R.data[i * (m + 1)] : 1))])}
${array("H", H.data)}
${array("L", L.data)}
${array("readings", problem.readings.flat())}
double state[${n * n + n}], prior[${n * n + n}], v[${m}], w[${n * n + n + m + 1}], score;

int main(int count, char **given) {
  long steps = 0;
  clock_t began = clock();
  do {
    memcpy(state, start, sizeof start);
    for (int k = 0; k < ${problem.readings.length}; k++, steps++) {
      const double *z = readings + k * ${m};
      if (!predict_run(state, prior, motion, w)) return 1;
      ${innovations.join("\n      ")}
      if (!correct_run(prior, state, sensor, v, w)) return 1;
      for (int i = 0; i < ${n}; i++) state[${n * n} + i] = prior[${n * n} + i] + w[i];
      score -= (w[${n}] + log(${sequence(m, (i) => `w[${n + 1 + i}]`).join(" * ")})) / 2;
    }
  } while (clock() - began < atof(given[1]) * CLOCKS_PER_SEC / 1000);
  printf("%g %g", 1e6 * (clock() - began) / CLOCKS_PER_SEC / steps, score);
  for (int i = 0; i < ${n}; i++) printf(" %.17g", state[${n * n} + i]);
}
`;
}

/** Gives a function that runs it for so many milliseconds. */
export function compileStep(problem: Problem, folder: string): (ms: number) => {microseconds: number; x: number[]} {
  const executable = join(folder, "step");
  execFileSync("cc", ["-O2", "-x", "c", "-", "-o", executable, "-lm"], {input: programFor(problem)});
  return (ms) => {
    const [microseconds, , ...x] = execFileSync(executable, [String(ms)], {encoding: "utf8"})
      .split(" ")
      .map(Number);
    return {microseconds, x};
  };
}
