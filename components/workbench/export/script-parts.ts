// What a language is given to write a script from.

/** The parts of a script, as code. Nothing here is the user's own text, except within a quoted string. */
export interface ScriptParts {
  readonly constants: readonly (readonly [string, number])[];
  readonly start: string;
  readonly startVariances: string;
  /** f, Q, h and R, with A and H unless the filter is unscented. */
  readonly functions: readonly (readonly [string, string])[];
  readonly isUnscented: boolean;
  readonly smooth: boolean;
  readonly forecast: number;
  readonly step: number;
  readonly periods: string;
  readonly gates: readonly number[];
  readonly recovery: Readonly<Record<"patience" | "wary" | "faint" | "factor" | "tries", number>>;
  readonly settling: string;
  readonly header: string;
  readonly readingsFile: string;
  readonly columns: number;
  /** The readings, if they are few enough to go in the script. */
  readonly readings?: string;
}

export interface Language {
  /** The prefix of its mathematical functions, and those whose names differ from ours. */
  readonly math: string;
  readonly renamed: Readonly<Record<string, string>>;
  readonly indent: string;
  write(parts: ScriptParts): string;
}
