import {THIN} from "../math/roots.js";
import {sequence} from "../math/vector.js";

// Writes the covariance's two steps as straight-line code for one model. It sees only sizes and patterns, never a
// caller's text or numbers. A state is a flat array: P by rows, of which only the lower triangle is used, and then x.

/** What is known of a matrix's entry. */
const [ZERO, ONE] = [0, 1];
export const ANY = 2;

export const kindOf = (value: number): number => (value === 0 ? ZERO : value === 1 ? ONE : ANY);

export interface Shape {
  readonly states: number;
  /** States in different groups are never correlated. */
  readonly groups: readonly (readonly number[])[];
  /** Of A, or of H, by rows. */
  readonly pattern: ArrayLike<number>;
}

/** Each part is the body of a function that returns false if the plain steps must take over. */
export interface Source {
  readonly parts: readonly (readonly string[])[];
  readonly opening: readonly string[];
}

/** A is followed by Q in `c`. `w` is scratch space. */
export const PREDICT_ARGUMENTS = ["from", "to", "c", "w"];
/** H is followed by the variances in `c`. `v` is the innovation, with NaN for a gap. See `correctSource` for `w`. */
export const CORRECT_ARGUMENTS = ["from", "to", "c", "v", "w"];
/** `c` is as for a prediction, and `d` as for a correction. */
export const WHOLE_ARGUMENTS = ["from", "prior", "to", "c", "d", "z", "v", "w"];

/** V8 does not optimise a function much longer than this many products. */
const MOST_PRODUCTS = 2500;
/** Up to this size a group is predicted in one function. */
const SMALL_GROUP = 8;

const lower = (group: readonly number[]): [number, number][] =>
  group.flatMap((i) => group.filter((j) => j <= i).map((j): [number, number] => [i, j]));
const symmetric = (name: string, i: number, j: number): string => `${name}${Math.max(i, j)}_${Math.min(i, j)}`;
const load = (group: readonly number[], n: number, from: Places["from"]): string[] =>
  lower(group).map(([i, j]) => `const p${i}_${j} = ${from(i * n + j)};`);

/** One row of the patterned matrix, as lines that load it and a writer of its products. */
function rowOf(
  {states: n, pattern}: Shape,
  i: number,
  numbers: string,
): {used: number[]; loads: string[]; times(of: (k: number) => string): string} {
  const used = Array.from({length: n}, (_, k) => k).filter((k) => pattern[i * n + k] !== ZERO);
  const isAny = (k: number): boolean => pattern[i * n + k] === ANY;
  return {
    used,
    loads: used.filter(isAny).map((k) => `const a${i}_${k} = ${numbers}[${i * n + k}];`),
    times: (of) => used.map((k) => (isAny(k) ? `a${i}_${k} * ${of(k)}` : of(k))).join(" + ") || "0.0",
  };
}

/** Factorises r as L D Lᵀ, only to learn whether it has grown thin. */
function thinness(group: readonly number[]): string[] {
  return group.flatMap((i) => {
    const before = group.filter((j) => j < i);
    const less = (j: number): string =>
      before
        .filter((k) => k < j)
        .map((k) => ` - e${i}_${k} * l${j}_${k}`)
        .join("");
    return [
      ...before.flatMap((j) => [`const e${i}_${j} = r${i}_${j}${less(j)};`, `const l${i}_${j} = e${i}_${j} * g${j};`]),
      `const d${i} = r${i}_${i}${less(i)};`,
      `if (!(d${i} > ${THIN} * r${i}_${i} + 1e-280) && !(d${i} == 0 && r${i}_${i} == 0)) return false;`,
      ...(i === group.at(-1) ? [] : [`const g${i} = d${i} > 0 ? 1 / d${i} : 0;`]),
    ];
  });
}

/** Where a step finds its belief and its matrices, and how it sets an entry of its result. */
interface Places {
  readonly from: (at: number) => string;
  readonly numbers: string;
  readonly set: (at: number, value: string) => string;
}

const IN_ARRAYS: Places = {from: (at) => `from[${at}]`, numbers: "c", set: (at, value) => `to[${at}] = ${value};`};

/** x = A x and P = A P Aᵀ + Q, for one group. A large one is split in two, which meet in `w`. */
function predictGroup(shape: Shape, group: readonly number[], {from, numbers, set}: Places): string[][] {
  const n = shape.states;
  const rows = sequence(n, (i) => rowOf(shape, i, numbers));
  const loads = group.flatMap((i) => rows[i].loads);
  const needed = group.flatMap((i) =>
    group.filter((k) => group.some((j) => j <= i && rows[j].used.includes(k))).map((k) => [i, k]),
  );
  const isSplit = group.length > SMALL_GROUP;
  const product = (i: number, j: number): string => (isSplit ? `w[${i * n + j}]` : `const m${i}_${j}`);
  const first = [
    ...loads,
    ...load(group, n, from),
    ...group.map((i) => `const x${i} = ${from(n * n + i)};`),
    ...group.map((i) =>
      set(
        n * n + i,
        rows[i].times((k) => `x${k}`),
      ),
    ),
    ...needed.map(([i, j]) => `${product(i, j)} = ${rows[i].times((k) => symmetric("p", k, j))};`), // A P
  ];
  const second = [
    ...(isSplit ? [...loads, ...needed.map(([i, j]) => `const m${i}_${j} = w[${i * n + j}];`)] : []),
    ...lower(group).flatMap(([i, j]) => [
      `const r${i}_${j} = ${rows[j].times((k) => `m${i}_${k}`)} + ${numbers}[${n * n + i * n + j}];`,
      set(i * n + j, `r${i}_${j}`),
    ]),
    ...thinness(group),
  ];
  return isSplit ? [first, second] : [[...first, ...second]];
}

export function predictSource(shape: Shape): Source {
  return {parts: shape.groups.flatMap((group) => predictGroup(shape, group, IN_ARRAYS)), opening: []};
}

/** For each row of H, the group that it reads. */
function groupsRead(shape: Shape): (readonly number[])[] {
  return sequence(shape.pattern.length / shape.states, (r) => {
    const [first] = rowOf(shape, r, "c").used;
    return shape.groups.find((states) => states.includes(first)) ?? [];
  });
}

/** Corrects P with row r in Joseph form. It defines the gains k, the innovation's variance s, and g = 1 / s. */
function correctRow(shape: Shape, r: number, group: readonly number[], {from, numbers, set}: Places): string[] {
  const n = shape.states;
  const {loads, times} = rowOf(shape, r, numbers);
  return [
    ...loads,
    ...load(group, n, from),
    `const r = ${numbers}[${shape.pattern.length + r}];`,
    ...group.map((i) => `const b${i} = ${times((k) => symmetric("p", i, k))};`), // P hᵀ
    `const s = ${times((k) => `b${k}`)} + r;`,
    `if (!(r > ${THIN} * s && s >= r)) return false;`,
    "const g = 1 / s;",
    ...group.flatMap((i) => [
      `const k${i} = b${i} * g;`,
      `const e${i} = r * k${i} - (${times((k) => `(${symmetric("p", i, k)} - k${i} * b${k})`)});`,
    ]),
    // (I − k h) P (I − k h)ᵀ + k r kᵀ
    ...lower(group).map(([i, j]) => set(i * n + j, `p${i}_${j} - k${i} * b${j} + e${i} * k${j}`)),
  ];
}

/**
 * One component at a time. It leaves x alone, and puts in `w` the step for x, then the NIS, and then the variance of
 * each innovation given those before it.
 */
export function correctSource(shape: Shape): Source {
  const [n, groups] = [shape.states, groupsRead(shape)];
  const keep = (group: readonly number[]): string[] => [
    ...lower(group).map(([i, j]) => `to[${i * n + j}] = from[${i * n + j}];`),
    ...group.map((i) => `w[${i}] = 0;`),
  ];
  const parts = groups.map((group, r) => {
    // The first row to read a group starts from the prior, and the others from where it left off.
    const isFirst = groups.indexOf(group) === r;
    return [
      `if (v[${r}] != v[${r}]) { ${isFirst ? keep(group).join(" ") : ""} return true; }`,
      ...correctRow(shape, r, group, isFirst ? IN_ARRAYS : {...IN_ARRAYS, from: (at) => `to[${at}]`}),
      `const y = v[${r}]${isFirst ? "" : ` - (${rowOf(shape, r, "c").times((k) => `w[${k}]`)})`};`,
      ...group.map((i) => `w[${i}] ${isFirst ? "=" : "+="} k${i} * y;`),
      `w[${n}] += y * y * g;`,
      `w[${n + 1 + r}] = s;`,
    ];
  });
  return {parts, opening: [...shape.groups.filter((group) => !groups.includes(group)).flatMap(keep), `w[${n}] = 0;`]};
}

/**
 * Both steps of a linear model at once, group by group, with the belief in local variables between them. It needs every
 * component of z. It fills in the prior, the posterior and the innovation, and in `w` the step for x, the NIS and |S|.
 */
export function wholeStepSource(motion: Shape, sensor: Shape): Source | undefined {
  const [n, read] = [motion.states, groupsRead(sensor)];
  if (motion.groups.some(({length}) => length > SMALL_GROUP) || read.some(({length}) => length === 0)) return undefined;
  const local: Places = {from: (at) => `q${at}`, numbers: "d", set: (at, value) => `q${at} = ${value};`};
  const lines = motion.groups.flatMap((group) => {
    const entries = lower(group).map(([i, j]) => i * n + j);
    return [
      `let ${[...entries.map((at) => `q${at} = 0`), ...group.map((i) => `q${n * n + i} = 0, t${i} = 0`)].join(", ")};`,
      "{",
      ...predictGroup(motion, group, {...IN_ARRAYS, set: (at, value) => `prior[${at}] = q${at} = ${value};`})[0],
      "}",
      ...read.flatMap((states, r) => {
        if (states !== group) return [];
        const {times} = rowOf(sensor, r, "d");
        return [
          "{",
          ...correctRow(sensor, r, group, local),
          `const u = v[${r}] = z[${r}] - (${times((k) => `q${n * n + k}`)});`,
          `const y = u${read.indexOf(group) === r ? "" : ` - (${times((k) => `t${k}`)})`};`,
          ...group.map((i) => `t${i} += k${i} * y;`),
          "distance += y * y * g; size *= s;",
          "}",
        ];
      }),
      ...entries.map((at) => `to[${at}] = q${at};`),
      ...group.map((i) => `w[${i}] = t${i}; total += to[${n * n + i}] = q${n * n + i} + t${i};`),
    ];
  });
  const closing = [
    `w[${n}] = distance; w[${n + 1}] = size;`,
    "if (!(total * 0 == 0 && size > 1e-250 && size < 1e250)) return false;",
  ];
  return {parts: [], opening: ["let distance = 0, size = 1, total = 0;", ...lines, ...closing]};
}

export const isTooLong = ({parts, opening}: Source): boolean =>
  [...parts, opening].some((lines) => lines.join("").split("*").length > MOST_PRODUCTS);

/** The functions, with `run` last. `declare` writes the head of one, so that the benchmark can have them in C. */
export function program({parts, opening}: Source, names: readonly string[], declare: (name: string) => string): string {
  const define = (name: string, lines: readonly string[]): string =>
    `${declare(name)} {\n${lines.join("\n")}\nreturn true;\n}\n`;
  const calls = parts.map((_, i) => `if (!part${i}(${names.join(", ")})) return false;`);
  return parts.map((lines, i) => define(`part${i}`, lines)).join("") + define("run", [...opening, ...calls]);
}
