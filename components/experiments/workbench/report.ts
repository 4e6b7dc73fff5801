import {writeTime} from "../../recordings/dates.js";
import type {Column, Table} from "../../recordings/table.js";
import type {Diagnosis, Tuning} from "./diagnosis.js";
import type {Constant, Quantity} from "./model.js";
import type {Plots} from "./plots.js";
import type {Errors} from "./reference.js";
import type {Role, Roles} from "./roles.js";
import type {Equations, Setup} from "./setup.js";
import type {Method} from "./step.js";

// What the page is told. It is small plain data, however long the record is.

export interface ColumnSummary extends Quantity {
  readonly kind: Column["kind"];
  readonly role?: Role;
  /** The first few cells, as they were understood. */
  readonly cells: readonly string[];
}

export interface TableSummary extends Pick<Table, "format" | "notes" | "parts" | "sheets" | "rowWord"> {
  readonly rows: number;
  readonly columns: readonly ColumnSummary[];
}

export interface SeriesSummary {
  readonly notes: readonly string[];
  readonly clock?: Setup["clock"];
  readonly per?: Setup["per"];
  readonly timeUnit: string;
  readonly outputs: readonly Quantity[];
  readonly inputs: readonly Quantity[];
}

export interface ModelSummary {
  readonly name: Setup["model"];
  readonly method: Method;
  readonly constants: readonly (Constant & {
    readonly value: number;
    readonly source: Tuning;
  })[];
  readonly equations: Equations;
  readonly tex: readonly string[];
}

export interface Result {
  readonly rows: number;
  readonly refused: number;
  readonly logLikelihood: number;
  readonly last: Quantity & {readonly value: number};
  readonly warnings: readonly string[];
  readonly diagnosis: Diagnosis;
  readonly plots: Plots;
}

export interface ReferenceSummary {
  readonly table: TableSummary;
  /** The names of the columns in use, or "" where there is none. */
  readonly time: string;
  readonly values: readonly string[];
  readonly errors?: Errors;
  readonly problem?: string;
}

/** Each part is present if the work got that far. `problem` says why it went no further. */
export interface Report {
  table?: TableSummary;
  /** Settings that could not be used, and were guessed instead. */
  readonly notices: string[];
  /** The set-up names columns that the table does not have. */
  lacksColumns?: boolean;
  series?: SeriesSummary;
  model?: ModelSummary;
  result?: Result;
  reference?: ReferenceSummary;
  problem?: string;
}

/** Where the cause of a problem lies, so that it can be shown there. */
export function placeOfProblem({series, model}: Report, setup: Setup): "data" | "formulas" | "filter" {
  return !series ? "data" : !model && setup.model === "custom" ? "formulas" : "filter";
}

function understood({kind, values, firstCells}: Column): readonly string[] {
  if (kind === "text") return firstCells;
  return firstCells.map((_, row) =>
    Number.isNaN(values[row]) ? "" : kind === "number" ? String(values[row]) : writeTime(values[row], kind),
  );
}

export function summarise(
  {format, notes, parts, sheets, rowWord, rowNumbers, columns}: Table,
  roles?: Roles,
): TableSummary {
  const summaries = columns.map((column) => ({
    name: column.name,
    unit: column.unit,
    kind: column.kind,
    role: roles?.get(column),
    cells: understood(column),
  }));
  return {format, notes, parts, sheets, rowWord, rows: rowNumbers.length, columns: summaries};
}
