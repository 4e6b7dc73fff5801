import {attempt} from "../../math/errors.js";
import type {Formula} from "../../math/formula.js";
import {dot, linspace, type Vector} from "../../math/vector.js";
import {FORMULA_RULES, type Params} from "./experiment.js";

export interface TypedSensor {
  readonly tex: readonly string[];
  /** The lines of a square patch, and their images under the function and under its tangent. */
  readonly patch: readonly Vector[][];
  readonly curved: readonly Vector[][];
  readonly straight: readonly Vector[][];
  /** Undefined where the function has no finite value or slope. */
  readonly at?: {readonly value: Vector; readonly jacobian: readonly Vector[]};
  readonly problem?: string;
}

interface Row {
  readonly formula: Formula;
  readonly slopes: readonly Formula[];
  readonly problem?: string;
}

const latestRows: {text: string; row: Row}[] = [];

/** A formula that cannot be used is reported, and stands in as plain x or y in the meantime. */
async function differentiate(text: string, index: number): Promise<Row> {
  if (latestRows[index]?.text === text) return latestRows[index].row;
  const [{compileFormula}, {gradient}] = await Promise.all([
    import("../../math/formula.js"),
    import("../../math/symbolic.js"),
  ]);
  const rules = {...FORMULA_RULES, name: `The ${["first", "second"][index]} reading (h${index + 1})`};
  const prepare = (source: string): Row => {
    const formula = compileFormula(source, rules);
    return {formula, slopes: gradient(formula, rules)};
  };
  const {value, problem} = attempt(() => prepare(text));
  const row = value ?? {
    ...prepare(rules.variables[index]),
    problem: `${problem}. The figure uses ${rules.variables[index]} until it is mended.`,
  };
  latestRows[index] = {text, row};
  return row;
}

const isDrawable = (point: Vector): boolean => point.every((value) => Math.abs(value) < 1e6);

export async function runTypedSensor({h1, h2, atX, atY, patch: half}: Params): Promise<TypedSensor> {
  const rows = await Promise.all([h1, h2].map(differentiate));
  const h = (point: Vector): Vector => rows.map(({formula}) => formula.evaluate(point));
  const [value, jacobian] = [h([atX, atY]), rows.map(({slopes}) => slopes.map(({evaluate}) => evaluate([atX, atY])))];
  const at = [value, ...jacobian].every(isDrawable) ? {value, jacobian} : undefined;
  const along = linspace(-half, half, 21);
  const offsets = linspace(-half, half, 5).flatMap((fixed) => [
    along.map((free) => [fixed, free]),
    along.map((free) => [free, fixed]),
  ]);
  const patch = offsets.map((line) => line.map(([dx, dy]) => [atX + dx, atY + dy]));
  const matrixTex = rows
    .map(({slopes}) => slopes.map(({tex}) => `\\displaystyle ${tex}`).join(" & "))
    .join(" \\\\[1.4em] ");
  return {
    tex: [`H = \\begin{bmatrix} ${matrixTex} \\end{bmatrix}`],
    patch,
    curved: patch.map((line) => line.map(h).filter(isDrawable)),
    straight: at
      ? offsets.map((line) => line.map((offset) => value.map((centre, i) => centre + dot(jacobian[i], offset))))
      : [],
    at,
    problem: rows.flatMap(({problem}) => problem ?? []).join(" ") || undefined,
  };
}
