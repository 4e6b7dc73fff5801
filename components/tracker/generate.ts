import {THIN} from "../math/roots.js";

// Writes the covariance's two steps as straight-line code for one model. It sees only sizes and patterns, never a
// caller's text or numbers. A state is a flat array: P by rows, of which only the lower triangle is used, and then x.

/** What is known of a matrix's entry. */
export const [ZERO, ONE, ANY] = [0, 1, 2];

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

/** V8 does not optimise a function much longer than this many products. */
const MOST_PRODUCTS = 2500;
/** Up to this size a group is predicted in one function. */
const SMALL_GROUP = 8;

const lower = (group: readonly number[]): [number, number][] =>
  group.flatMap((i) => group.filter((j) => j <= i).map((j): [number, number] => [i, j]));
const symmetric = (name: string, i: number, j: number): string => `${name}${Math.max(i, j)}_${Math.min(i, j)}`;
const load = (group: readonly number[], n: number, from: string): string[] =>
  lower(group).map(([i, j]) => `const p${i}_${j} = ${from}[${i * n + j}];`);

/** One row of the patterned matrix, as lines that load it and a writer of its products. */
function rowOf(
  {states: n, pattern}: Shape,
  i: number,
): {used: number[]; loads: string[]; times(of: (k: number) => string): string} {
  const used = Array.from({length: n}, (_, k) => k).filter((k) => pattern[i * n + k] !== ZERO);
  const isAny = (k: number): boolean => pattern[i * n + k] === ANY;
  return {
    used,
    loads: used.filter(isAny).map((k) => `const a${i}_${k} = c[${i * n + k}];`),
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

/** x = A x and P = A P Aᵀ + Q */
export function predictSource(shape: Shape): Source {
  const n = shape.states;
  const parts = shape.groups.flatMap((group) => {
    const rows = new Map(group.map((i) => [i, rowOf(shape, i)]));
    const row = (i: number): ReturnType<typeof rowOf> => rows.get(i) as ReturnType<typeof rowOf>;
    const loads = group.flatMap((i) => row(i).loads);
    const needed = group.flatMap((i) =>
      group.filter((k) => group.some((j) => j <= i && row(j).used.includes(k))).map((k) => [i, k]),
    );
    const isSplit = group.length > SMALL_GROUP;
    const first = [
      ...loads,
      ...load(group, n, "from"),
      ...group.map((i) => `to[${n * n + i}] = ${row(i).times((k) => `from[${n * n + k}]`)};`),
      ...needed.map(
        ([i, j]) =>
          `${isSplit ? `w[${i * n + j}]` : `const m${i}_${j}`} = ${row(i).times((k) => symmetric("p", k, j))};`,
      ),
    ];
    const second = [
      ...(isSplit ? [...loads, ...needed.map(([i, j]) => `const m${i}_${j} = w[${i * n + j}];`)] : []),
      ...lower(group).flatMap(([i, j]) => [
        `const r${i}_${j} = ${row(j).times((k) => `m${i}_${k}`)} + c[${n * n + i * n + j}];`,
        `to[${i * n + j}] = r${i}_${j};`,
      ]),
      ...thinness(group),
    ];
    return isSplit ? [first, second] : [[...first, ...second]];
  });
  return {parts, opening: []};
}

/**
 * One reading at a time, in Joseph form. It leaves x alone, and puts in `w` the step for x, then the NIS, and then
 * the variance of each innovation given those before it.
 */
export function correctSource(shape: Shape): Source {
  const n = shape.states;
  const m = shape.pattern.length / n;
  const groups = Array.from(
    {length: m},
    (_, r) => shape.groups.find((states) => states.includes(rowOf(shape, r).used[0])) ?? [],
  );
  const keep = (group: readonly number[]): string[] => [
    ...lower(group).map(([i, j]) => `to[${i * n + j}] = from[${i * n + j}];`),
    ...group.map((i) => `w[${i}] = 0;`),
  ];
  const parts = groups.map((group, r) => {
    const {loads, times} = rowOf(shape, r);
    // The first row to read a group starts from the prior, and the others from where it left off.
    const isFirst = groups.indexOf(group) === r;
    const lines = [
      `if (v[${r}] != v[${r}]) { ${isFirst ? keep(group).join(" ") : ""} return true; }`,
      ...loads,
      ...load(group, n, isFirst ? "from" : "to"),
      `const r = c[${m * n + r}];`,
      ...group.map((i) => `const b${i} = ${times((k) => symmetric("p", i, k))};`), // P hᵀ
      `const s = ${times((k) => `b${k}`)} + r;`,
      `if (!(r > ${THIN} * s && s >= r)) return false;`,
      "const g = 1 / s;",
      `const y = v[${r}]${isFirst ? "" : ` - (${times((k) => `w[${k}]`)})`};`,
      ...group.flatMap((i) => [
        `const k${i} = b${i} * g;`,
        `const e${i} = r * k${i} - (${times((k) => `(${symmetric("p", i, k)} - k${i} * b${k})`)});`,
        `w[${i}] ${isFirst ? "=" : "+="} k${i} * y;`,
      ]),
      // (I − k h) P (I − k h)ᵀ + k r kᵀ
      ...lower(group).map(([i, j]) => `to[${i * n + j}] = p${i}_${j} - k${i} * b${j} + e${i} * k${j};`),
      `w[${n}] += y * y * g;`,
      `w[${n + 1 + r}] = s;`,
    ];
    return lines;
  });
  const opening = [...shape.groups.filter((group) => !groups.includes(group)).flatMap(keep), `w[${n}] = 0;`];
  return {parts, opening};
}

export const isTooLong = ({parts}: Source): boolean =>
  parts.some((lines) => lines.join("").split("*").length > MOST_PRODUCTS);

/** The functions, with `run` last. `declare` writes the head of one, so that the benchmark can have them in C. */
export function program({parts, opening}: Source, names: readonly string[], declare: (name: string) => string): string {
  const define = (name: string, lines: readonly string[]): string =>
    `${declare(name)} {\n${lines.join("\n")}\nreturn true;\n}\n`;
  const calls = parts.map((_, i) => `if (!part${i}(${names.join(", ")})) return false;`);
  return parts.map((lines, i) => define(`part${i}`, lines)).join("") + define("run", [...opening, ...calls]);
}
