import {attempt} from "../../math/errors.js";
import {symbolTex} from "../../math/formula-tex.js";
import {uses, type Formula} from "../../math/formula.js";
import {diagonal, type Matrix} from "../../math/matrix.js";
import {gradient} from "../../math/symbolic.js";
import type {Vector} from "../../math/vector.js";
import type {Moment} from "../../tracker/model.js";
import type {Pause} from "../files/table.js";
import {writeConstants, type Constant, type Family, type Model} from "./model.js";
import {firstReading, type Series} from "./series.js";
import type {Equations} from "./setup.js";
import {readEquations, rulesFor, type Written} from "./typed-text.js";

// A model from the reader's formulas. This pulls in mathjs, so import it on use.

type Grid = readonly (readonly Formula[])[];

export interface TypedFamily extends Family {
  readonly written: Written;
  readonly jacobians?: {readonly A: Grid; readonly H: Grid};
  /** The equations, to be typeset. A part that would be too large to read is left out. */
  readonly tex: readonly string[];
}

const LARGEST_TYPESET = {rows: 12, characters: 6000};

async function differentiate(
  {f, h, states, variables}: Written,
  pause: Pause,
): Promise<Pick<TypedFamily, "jacobians" | "slopeProblem">> {
  const rows: Formula[][] = [];
  for (const [name, formulas] of Object.entries({f, h})) {
    for (const [i, formula] of formulas.entries()) {
      const row: Formula[] = [];
      for (const state of states) {
        const {value, problem} = attempt(() =>
          gradient(formula, rulesFor(`line ${i + 1} of ${name}`, variables), [state]),
        );
        if (!value) return {slopeProblem: problem};
        row.push(...value);
        await pause(rows.length / (f.length + h.length));
      }
      rows.push(row);
    }
  }
  return {jacobians: {A: rows.slice(0, f.length), H: rows.slice(f.length)}};
}

function nonlinearPart({states}: Written, {A, H}: {A: Grid; H: Grid}): string | undefined {
  const bends = (row: readonly Formula[]): boolean => row.some((slope) => states.some((state) => uses(slope, state)));
  const [inF, inH] = [A.findIndex(bends), H.findIndex(bends)];
  return inF >= 0 ? `line ${inF + 1} of f` : inH >= 0 ? `line ${inH + 1} of h` : undefined;
}

function constantsOf({constants, f, h, Q, R}: Written): Constant[] {
  return constants.map(({name, value}) => {
    const [inModel, inQ, inR] = [[...f, ...h], Q.flat(), R.flat()].map((formulas) =>
      formulas.some((formula) => uses(formula, name)),
    );
    return {
      name,
      label: name,
      unit: "",
      initial: value,
      noise: inModel ? undefined : inQ ? "Q" : inR ? "R" : undefined,
    };
  });
}

function typeset({states, f, h, Q, R}: Written, jacobians: TypedFamily["jacobians"]): string[] {
  const cells = (grid: Grid): string[][] => grid.map((row) => row.map(({tex}) => tex));
  const parts: Record<string, string[][] | undefined> = {
    "\\mathbf{x}": states.map((name) => [symbolTex(name)]),
    "f(\\mathbf{x})": f.map(({tex}) => [tex]),
    "A = \\dfrac{\\partial f}{\\partial \\mathbf{x}}": jacobians && cells(jacobians.A),
    Q: cells(Q),
    "h(\\mathbf{x})": h.map(({tex}) => [tex]),
    "H = \\dfrac{\\partial h}{\\partial \\mathbf{x}}": jacobians && cells(jacobians.H),
    R: cells(R),
  };
  return Object.entries(parts).flatMap(([left, rows]) => {
    if (!rows) return [];
    const body = rows.map((row) => row.join(" & ")).join(" \\\\[0.4em] ");
    const fits = rows[0].length <= LARGEST_TYPESET.rows && body.length <= LARGEST_TYPESET.characters;
    return [fits ? `${left} = \\begin{bmatrix} ${body} \\end{bmatrix}` : `${left} \\text{ is too large to show}`];
  });
}

function asModel(
  {start, f, h, Q, R}: Written,
  jacobians: TypedFamily["jacobians"],
  constants: Vector,
  first: Vector,
): Model {
  const valuesAt = (x: Vector, {dt, t, u}: Moment): Vector => x.concat(constants, dt, t, u);
  const vectorOf = (formulas: readonly Formula[]) => (x: Vector, now: Moment) => {
    const values = valuesAt(x, now);
    return formulas.map(({evaluate}) => evaluate(values));
  };
  function matrixOf(grid: Grid): (x: Vector, now: Moment) => Matrix {
    const entries = vectorOf(grid.flat());
    return (x, now) => ({rows: grid.length, cols: grid[0].length, data: entries(x, now)});
  }
  const [processNoise, readingNoise] = [Q, R].map(matrixOf);
  const known = [...constants, ...first];
  return {
    start: {
      x: start.map(({mean}) => mean.evaluate(known)),
      P: diagonal(start.map(({deviation}) => deviation.evaluate(known) ** 2)),
    },
    process: {f: vectorOf(f), jacobian: jacobians && matrixOf(jacobians.A), Q: (now, x) => processNoise(x, now)},
    sensor: {h: vectorOf(h), jacobian: jacobians && matrixOf(jacobians.H), R: (now, x) => readingNoise(x, now)},
  };
}

export async function typedFamily(equations: Equations, {outputs, inputs}: Series, pause: Pause): Promise<TypedFamily> {
  const written = readEquations(equations, outputs.length, inputs.length);
  const {jacobians, slopeProblem} = await differentiate(written, pause);
  const constants = constantsOf(written);
  const direct = written.h.map(({tree}) => written.states.indexOf(tree.toString()));
  return {
    written,
    jacobians,
    slopeProblem,
    nonlinearPart: jacobians && nonlinearPart(written, jacobians),
    tex: typeset(written, jacobians),
    states: written.states.map((name, i) => ({name, unit: outputs[direct.indexOf(i)]?.unit ?? ""})),
    constants,
    readsState: direct.map((state) => (state < 0 ? undefined : state)),
    with: (values) => asModel(written, jacobians, values, outputs.map(firstReading)),
    equations: (values) => ({...equations, constants: writeConstants(constants, values)}),
  };
}
