import {entry, type Matrix} from "../math/matrix.js";
import {sequence} from "../math/vector.js";
import {ANY, isTooLong, kindOf, program, type Shape, type Source} from "./generate.js";

// Watches which entries a model's matrices use, and keeps generated code to match.

export type Kernel = (...arrays: Float64Array[]) => boolean;

const MOST_STATES = 64;
const MOST_KEPT = 200;
/** Shared, so that a fit's many trackers use code that is already hot. */
const compiled = new Map<string, Kernel | undefined>();
let mayGenerate = true;

function compile(source: Source | undefined, names: readonly string[]): Kernel | undefined {
  if (!source || isTooLong(source)) return undefined;
  try {
    const text = program(source, names, (name) => `function ${name}(${names.join(", ")})`);
    return new Function(`"use strict";\n${text}return run;`)() as Kernel;
  } catch (error) {
    // A page's content security policy may forbid it.
    if (!(error instanceof EvalError)) throw error;
    mayGenerate = false;
    return undefined;
  }
}

/** The code for these shapes, which is written only the first time. */
export function kernelFor(
  shapes: readonly Shape[],
  write: (...shapes: Shape[]) => Source | undefined,
  names: readonly string[],
): Kernel | undefined {
  const key = [
    names.length,
    shapes[0].groups.join(";"),
    ...shapes.map(({pattern}) => Array.from(pattern).join("")),
  ].join(" ");
  if (!compiled.has(key) && mayGenerate && shapes[0].states <= MOST_STATES) {
    if (compiled.size >= MOST_KEPT) compiled.clear();
    compiled.set(key, compile(write(...shapes), names));
  }
  return compiled.get(key);
}

/** Which states may be correlated. Groups only ever join. */
export class Groups {
  /** Counts the joins. */
  version = 0;
  lists: number[][];
  private readonly labels: number[];

  constructor(states: number) {
    this.labels = sequence(states, (i) => i);
    this.lists = this.labels.map((i) => [i]);
  }

  join(i: number, j: number): void {
    const {labels} = this;
    const [kept, lost] = [labels[i], labels[j]];
    if (kept === lost) return;
    for (let k = 0; k < labels.length; k++) if (labels[k] === lost) labels[k] = kept;
    this.lists = [...new Set(labels)].map((label) => labels.flatMap((each, k) => (each === label ? [k] : [])));
    this.version++;
  }

  /** Joins the states that a square matrix links. */
  link(M: Matrix): void {
    for (let i = 0; i < M.rows && this.lists.length > 1; i++)
      for (let j = 0; j < M.cols; j++) if (entry(M, i, j) !== 0 && this.labels[i] !== this.labels[j]) this.join(i, j);
  }

  /** Joins the states that each row reads together. */
  linkRows(H: Matrix): void {
    for (let i = 0; i < H.rows && this.lists.length > 1; i++)
      for (let j = 0, first = -1; j < H.cols; j++)
        if (entry(H, i, j) !== 0) this.join(first < 0 ? (first = j) : first, j);
  }
}

/** The code for one matrix. An entry that has once varied stays free, so the code is rewritten only a few times. */
export class Specialised {
  private pattern = new Uint8Array(0);
  private kernel?: Kernel;
  private version = -1;

  constructor(
    private readonly states: number,
    private readonly groups: Groups,
    private readonly write: (shape: Shape) => Source,
    private readonly names: readonly string[],
  ) {}

  admit({data}: Matrix): void {
    const isNew = data.length !== this.pattern.length;
    if (isNew) this.pattern = new Uint8Array(data.length);
    for (let i = 0; i < data.length; i++) {
      const kind = kindOf(data[i]);
      if (!isNew && (this.pattern[i] === kind || this.pattern[i] === ANY)) continue;
      this.pattern[i] = isNew ? kind : ANY;
      this.version = -1;
    }
  }

  /** Undefined if the plain steps must do. */
  current(): Kernel | undefined {
    return this.version === this.groups.version ? this.kernel : this.refresh();
  }

  shape(): Shape {
    return {states: this.states, groups: this.groups.lists, pattern: this.pattern};
  }

  private refresh(): Kernel | undefined {
    this.version = this.groups.version;
    return (this.kernel = kernelFor([this.shape()], this.write, this.names));
  }
}
