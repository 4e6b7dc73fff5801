import {parseNumber} from "../../kit/parameters/parameters.js";
import {ArgumentError} from "../../math/errors.js";
import {compileFormula, RESERVED_NAMES, type Formula, type FormulaRules} from "../../math/formula.js";
import {sequence} from "../../math/vector.js";
import {counted, quoted} from "../files/tally.js";
import {MODEL_LIMITS, type Equations} from "./setup.js";

// Reads the boxes of the model editor. This pulls in mathjs, so import it on use.

export interface Written {
  readonly states: readonly string[];
  readonly constants: readonly {readonly name: string; readonly value: number}[];
  /** What f, h, Q and R may use: the states, the constants, dt, t, then the inputs. */
  readonly variables: readonly string[];
  /** In the constants, then the first reading of each output. */
  readonly start: readonly {readonly mean: Formula; readonly deviation: Formula}[];
  readonly f: readonly Formula[];
  readonly h: readonly Formula[];
  readonly Q: readonly (readonly Formula[])[];
  readonly R: readonly (readonly Formula[])[];
}

const NAME = /^[A-Za-zα-ωΑ-Ω][\wα-ωΑ-Ω]{0,23}$/;
const TAKEN = /^(?:dt|t|[uz]\d+|mod|to|in|and|or|xor|not|end|true|false|null|undefined|NaN|Infinity)$/;
const DEFAULT_DEVIATION = "1000";

const linesOf = (text: string): string[] =>
  text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .filter((line) => line);

export const rulesFor = (name: string, variables: readonly string[]): FormulaRules => ({
  name,
  variables,
  maxLength: MODEL_LIMITS.formulaLength,
  maxDepth: MODEL_LIMITS.formulaDepth,
});

function splitOnce(text: string, at: RegExp): [string, string?] {
  const match = at.exec(text);
  return match ? [text.slice(0, match.index).trim(), text.slice(match.index + match[0].length).trim()] : [text];
}

function checkNames(names: readonly string[]): void {
  names.forEach((name, i) => {
    const refuse = (problem: string): never => {
      throw new ArgumentError(`The name ${quoted(name)}`, problem);
    };
    if (!NAME.test(name)) refuse("must be a letter followed by at most 23 letters, digits or underscores");
    if (TAKEN.test(name) || RESERVED_NAMES.includes(name) || name in Object.prototype)
      refuse("already has a meaning in formulas");
    if (names.indexOf(name) < i) refuse("is used twice");
  });
}

function checkCount(what: string, count: number, limit: number): void {
  if (count > limit) throw new ArgumentError("The model", `has ${count} ${what}, and the limit is ${limit}`);
}

function readConstants(text: string): Written["constants"] {
  return linesOf(text).map((line) => {
    const [name, written = ""] = splitOnce(line, /=/);
    const value = parseNumber(written);
    if (value === undefined || !Number.isFinite(value))
      throw new ArgumentError(`The constant ${quoted(line)}`, "must be written as a name, then =, then a number");
    return {name, value};
  });
}

function readList(name: string, text: string, count: number, each: string, variables: readonly string[]): Formula[] {
  const lines = linesOf(text);
  if (lines.length !== count)
    throw new ArgumentError(name, `needs ${counted(count, "line")}, one for each ${each}, and has ${lines.length}`);
  return lines.map((line, i) => compileFormula(line, rulesFor(`Line ${i + 1} of ${name}`, variables)));
}

/** A row to a line, with semicolons between entries. One entry on every line is the diagonal. */
function readCovariance(
  name: string,
  text: string,
  size: number,
  each: string,
  variables: readonly string[],
): Formula[][] {
  const zero = compileFormula("0", rulesFor(name, []));
  if (!text.includes(";"))
    return readList(name, text, size, each, variables).map((entry, i) =>
      sequence(size, (j) => (i === j ? entry : zero)),
    );
  const rows = linesOf(text).map((line) => line.split(";"));
  if (rows.length !== size || rows.some((row) => row.length !== size))
    throw new ArgumentError(
      name,
      `needs ${counted(size, "line")}, one for each ${each}, and each must hold one entry or else ${size} with semicolons between them`,
    );
  return rows.map((row, i) =>
    row.map((entry, j) => compileFormula(entry, rulesFor(`Line ${i + 1}, entry ${j + 1} of ${name}`, variables))),
  );
}

export function readEquations(equations: Equations, outputs: number, inputs: number): Written {
  const declared = linesOf(equations.states)
    .flatMap((line) => (line.includes("=") ? [line] : line.split(/\s*,\s*/)))
    .map((line) => splitOnce(line, /=/));
  const [states, constants] = [declared.map(([name]) => name), readConstants(equations.constants)];
  if (states.length === 0) throw new ArgumentError("The model", "needs at least one state");
  checkCount("states", states.length, MODEL_LIMITS.states);
  checkCount("constants", constants.length, MODEL_LIMITS.constants);
  checkCount("columns of values", outputs, MODEL_LIMITS.states);
  const constantNames = constants.map(({name}) => name);
  checkNames([...states, ...constantNames]);

  const variables = [...states, ...constantNames, "dt", "t", ...sequence(inputs, (i) => `u${i + 1}`)];
  const atStart = [...constantNames, ...sequence(outputs, (i) => `z${i + 1}`)];
  const start = declared.map(([name, rest = "0"]) => {
    const [mean, deviation = DEFAULT_DEVIATION] = splitOnce(rest, /±|\+\/?-/);
    return {
      mean: compileFormula(mean, rulesFor(`The start of ${name}`, atStart)),
      deviation: compileFormula(deviation, rulesFor(`The starting deviation of ${name}`, atStart)),
    };
  });
  return {
    states,
    constants,
    variables,
    start,
    f: readList("f", equations.f, states.length, "state", variables),
    h: readList("h", equations.h, outputs, "column of values", variables),
    Q: readCovariance("Q", equations.processNoise, states.length, "state", variables),
    R: readCovariance("R", equations.readingNoise, outputs, "column of values", variables),
  };
}
