import type {Cell} from "./table.js";

export type Fields = Record<string, unknown>;

export const DEEPEST = 5;
export const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;

export function cellOf(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  return value === null || value === undefined ? "" : isFields(value) ? "(a list)" : String(value);
}

/** {gyro: {x: 1}} has the field "gyro.x". */
export function eachField(record: unknown, visit: (name: string, value: unknown) => void, path = "", depth = 0): void {
  if (!isFields(record) || depth === DEEPEST) return visit(path || "value", record);
  for (const key of Object.keys(record)) eachField(record[key], visit, path ? `${path}.${key}` : key, depth + 1);
}
