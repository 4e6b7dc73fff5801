import type {Language, ScriptParts} from "./script-parts.js";

const MATRICES = `const transpose = (a: Matrix): Matrix => a[0].map((_, j) => a.map((row) => row[j]));
const dot = (a: Vector, b: Vector): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
const apply = (a: Matrix, x: Vector): Vector => a.map((row) => dot(row, x));
const times = (a: Matrix, b: Matrix): Matrix => a.map((row) => apply(transpose(b), row));
const sandwich = (a: Matrix, p: Matrix): Matrix => times(times(a, p), transpose(a));
const plus = (a: Vector, b: Vector, factor = 1): Vector => a.map((value, i) => value + factor * b[i]);
const add = (a: Matrix, b: Matrix, factor = 1): Matrix => a.map((row, i) => plus(row, b[i], factor));
const diagonal = (d: Vector): Matrix => d.map((value, i) => d.map((_, j) => (i === j ? value : 0)));
const over = (value: number, pivot: number): number => (pivot === 0 ? 0 : value / pivot);
const wrap = (x: Vector, periods: Vector): Vector => x.map((v, i) => (periods[i] ? v - periods[i] * Math.floor(v / periods[i] + 0.5) : v));

function cholesky(a: Matrix): Matrix {
  const l = a.map((row) => row.map(() => 0));
  for (let i = 0; i < a.length; i++)
    for (let j = 0; j <= i; j++) {
      const rest = a[i][j] - dot(l[i].slice(0, j), l[j]);
      l[i][j] = i === j ? Math.sqrt(rest > 1e-14 * a[i][i] ? rest : 0) : over(rest, l[j][j]);
    }
  return l;
}

/** b s⁻¹, leaving out any direction that s knows exactly. */
function divide(b: Matrix, s: Matrix): Matrix {
  const [l, n] = [cholesky(s), s.length];
  return b.map((row) => {
    const y = [...row];
    for (let i = 0; i < n; i++) y[i] = over(y[i] - dot(l[i].slice(0, i), y), l[i][i]);
    for (let i = n - 1; i >= 0; i--) y[i] = over(y.reduce((rest, value, k) => (k > i ? rest - l[k][i] * value : rest), y[i]), l[i][i]);
    return y;
  });
}`;

const LINEARISED = `/** The mean and covariance of g(x), and its covariance with x, along the tangent G. */
function transform(g: Of<Vector>, G: Of<Matrix>, {x, P}: Belief, at: At): Predicted {
  const J = G(x, ...at);
  return {x: g(x, ...at), P: sandwich(J, P), cross: times(P, transpose(J))};
}

const slopes = ({x}: Belief, at: At): Matrix => H(x, ...at);`;

const UNSCENTED = `/** g(x + step) − g(x). An angle is followed outwards, so that it may go the long way round. */
function offset(g: Of<Vector>, periods: Vector, x: Vector, step: Vector, at: At): Vector {
  const centre = g(x, ...at);
  let moved = centre.map(() => 0);
  for (let share = periods.some(Boolean) ? 2 ** -8 : 1; share <= 1; share *= 2)
    moved = plus(wrap(plus(plus(g(plus(x, step, share), ...at), centre, -1), moved, -2), periods), moved, 2);
  return moved;
}

/** Of the best line through the sigma points. */
const slopes = (belief: Belief, at: At): Matrix => divide(transpose(transform(h, PERIODS, belief, at).cross), belief.P);

/** The mean and covariance of g(x), and its covariance with x, from sigma points (α = 1, β = 2, κ = 0). */
function transform(g: Of<Vector>, periods: Vector, {x, P}: Belief, at: At): Predicted {
  const [n, axes] = [x.length, transpose(cholesky(P))];
  const steps = [x.map(() => 0), ...[1, -1].flatMap((sign) => axes.map((axis) => axis.map((v) => sign * Math.sqrt(n) * v)))];
  const offsets = steps.map((step) => offset(g, periods, x, step, at));
  const mean = offsets.reduce((sum, moved) => plus(sum, moved, 1 / (2 * n)));
  const residuals = offsets.map((moved) => plus(moved, mean, -1));
  const weighted = residuals.map((row, i) => row.map((v) => v * (i === 0 ? 2 : 1 / (2 * n))));
  return {x: plus(g(x, ...at), mean), P: times(transpose(residuals), weighted), cross: times(transpose(steps), weighted)};
}`;

const JOSEPH = `const keep = add(diagonal(belief.x.map(() => 1)), times(K, present(H(belief.x, ...at), z)), -1);
        const P = add(sandwich(keep, belief.P), sandwich(K, noise)); // the Joseph form`;

function write(parts: ScriptParts): string {
  const {patience, wary, faint, factor, tries} = parts.recovery;
  const typeOf = (name: string): string => (name === "f" || name === "h" ? "Vector" : "Matrix");
  return `// A Kalman filter from the Kalman Lab workbench. It needs only Node.
//
//   npx tsx filter.ts [${parts.readingsFile}] > estimates.csv
//
// The readings have a header, then columns for the time, each value and each control input, in order of time.
import {readFileSync} from "node:fs";

type Vector = number[];
type Matrix = number[][];
type At = [dt: number, t: number, u: Vector];
type Of<Result> = (x: Vector, ...at: At) => Result;
type Belief = {x: Vector; P: Matrix};
type Predicted = Belief & {cross: Matrix};

${parts.constants.map(([name, value]) => `const ${name} = ${value};`).join("\n")}

const HEADER = ${parts.header};
const START = ${parts.start};
const START_VARIANCES = ${parts.startVariances};
const PERIODS = ${parts.periods}; // 0 unless the value is an angle
const GATES = [${parts.gates.join(", ")}]; // the largest NIS allowed, for 1, 2, … values in a row
const [PATIENCE, WARY] = [${patience}, ${wary}]; // refusals in a row before the filter gives in; readings for which it then allows only one
const SETTLING = ${parts.settling}; // rows that only settle the vague start: not scored or gated
const [SMOOTH, FORECAST, STEP] = [${parts.smooth}, ${parts.forecast}, ${parts.step}];

${parts.functions.map(([name, code]) => `const ${name}: Of<${typeOf(name)}> = (x, dt, t, u) => ${code};`).join("\n")}

${MATRICES}

${parts.isUnscented ? UNSCENTED : LINEARISED}

const present = <T>(all: T[], z: Vector): T[] => all.filter((_, i) => !Number.isNaN(z[i]));

function compare(belief: Belief, z: Vector, at: At): {innovation: Vector; noise: Matrix; S: Matrix; K: Matrix; nis: number} {
  const pick = <T>(all: T[]): T[] => present(all, z);
  const expected = transform(h, ${parts.isUnscented ? "PERIODS" : "H"}, belief, at);
  const noise = pick(R(belief.x, ...at)).map(pick);
  const [S, innovation] = [add(pick(expected.P).map(pick), noise), pick(wrap(plus(z, expected.x, -1), PERIODS))];
  return {innovation, noise, S, K: divide(expected.cross.map(pick), S), nis: dot(divide([innovation], S)[0], innovation)};
}

/** The belief, with enough more variance in the states that are read to make z ordinary. If that was just tried, up to twice P. */
function widened({x, P}: Belief, z: Vector, at: At, isWary: boolean): Belief {
  const J = present(slopes({x, P}, at), z);
  const effects = J.map((row) => row.map((slope, j) => slope ** 2 * P[j][j]));
  const extra = diagonal(x.map((_, j) => (effects.some((row) => row[j] > 1e-12 * Math.max(...row)) ? P[j][j] : 0)));
  for (let k = 0; k < ${tries} && !isWary; k++) {
    const wide = {x, P: add(P, extra, ${factor} ** k)};
    if (compare(wide, z, at).nis <= effects.length) return wide;
  }
  const correlations = x.map((_, j) => Math.max(...J.map((row) => over(Math.abs(dot(row, P[j])), Math.sqrt(dot(row, apply(P, row)) * P[j][j])))));
  return {x, P: add(P, sandwich(diagonal(correlations.map((size) => Math.min(size / ${faint}, 1))), P))};
}

function run(rows: Matrix): {filtered: Belief[]; predicted: Predicted[]; logLikelihood: number} {
  const [m, filtered, predicted]: [number, Belief[], Predicted[]] = [PERIODS.length, [], []];
  let [belief, logLikelihood, refused, wary] = [{x: START, P: diagonal(START_VARIANCES)}, 0, 0, 0];
  rows.forEach((row, k) => {
    const before = rows[Math.max(k - 1, 0)];
    const [t, z, dt] = [row[0], row.slice(1, 1 + m), row[0] - before[0]];
    if (dt > 0) {
      const at: At = [dt, t, before.slice(1 + m)];
      const {x, P, cross} = transform(f, ${parts.isUnscented ? "[]" : "A"}, belief, at);
      belief = {x, P: add(add(Q(belief.x, ...at), P, 0.5), transpose(P), 0.5)};
      predicted[k] = {...belief, cross};
    }
    const count = present(z, z).length;
    if (count > 0) {
      const at: At = [dt, t, row.slice(1 + m)];
      const first = compare(belief, z, at);
      const isPlausible = SETTLING.includes(k) || first.nis <= GATES[count - 1];
      const wide = !isPlausible && refused >= (wary > 0 ? 1 : PATIENCE) ? widened(belief, z, at, wary > 0) : undefined;
      if (!SETTLING.includes(k)) {
        refused = isPlausible ? 0 : refused + 1;
        wary = wide ? WARY : Math.max(wary - 1, 0);
      }
      if (wide) [predicted[k], belief] = [{...wide, cross: predicted[k]?.cross ?? belief.P}, wide];
      if (isPlausible || wide) {
        const {innovation, noise, S, K, nis} = wide ? compare(wide, z, at) : first;
        ${parts.isUnscented ? "const P = add(belief.P, sandwich(K, S), -1);" : JOSEPH}
        belief = {x: plus(belief.x, apply(K, innovation)), P};
        const logNormaliser = cholesky(S).reduce((sum, l, i) => sum + Math.log(2 * Math.PI * l[i] ** 2), 0);
        if (!SETTLING.includes(k)) logLikelihood -= (nis + logNormaliser) / 2;
      }
    }
    filtered.push(belief);
  });
  return {filtered, predicted, logLikelihood};
}

/** Rauch, Tung and Striebel's pass backwards. */
function smooth(filtered: Belief[], predicted: Predicted[]): Belief[] {
  const smoothed = [...filtered];
  for (let k = filtered.length - 2; k >= 0; k--) {
    const [{x, P}, prior, next] = [filtered[k], predicted[k + 1], smoothed[k + 1]];
    const C = prior && divide(prior.cross, prior.P);
    smoothed[k] = C ? {x: plus(x, apply(C, plus(next.x, prior.x, -1))), P: add(P, sandwich(C, add(next.P, prior.P, -1)))} : next;
  }
  return smoothed;
}

function main(text: string): void {
  const rows = text.trim().split("\\n").slice(1).map((line) => line.split(",").map(parseFloat));
  const last = rows[rows.length - 1];
  for (let k = 1; k <= FORECAST; k++) rows.push([last[0] + k * STEP, ...PERIODS.map(() => NaN), ...last.slice(1 + PERIODS.length)]);
  const {filtered, predicted, logLikelihood} = run(rows);
  const passes = SMOOTH ? [filtered, smooth(filtered, predicted)] : [filtered];
  const cells = ({x, P}: Belief): Vector => x.flatMap((value, i) => [value, Math.sqrt(Math.max(P[i][i], 0))]);
  console.log(HEADER);
  rows.forEach(([t], k) => console.log([t, ...passes.flatMap((pass) => cells(pass[k]))].join()));
  console.error(\`log-likelihood: \${logLikelihood}\`);
}

${
  parts.readings
    ? `const READINGS = \`\n${parts.readings}\`;\n\nmain(process.argv[2] ? readFileSync(process.argv[2], "utf8") : READINGS);`
    : `main(readFileSync(process.argv[2] ?? "${parts.readingsFile}", "utf8"));`
}
`;
}

export const typescript: Language = {math: "Math.", renamed: {pi: "PI", e: "E"}, indent: "  ", write};
