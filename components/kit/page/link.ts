import {
  defaults,
  describeProblem,
  parseValue,
  type Declaration,
  type Value,
  type Values,
} from "../parameters/parameters.js";

/** The version of the link format. A link with no `v` is version 1. */
const VERSION = "1";

export interface OpenedLink<D extends Declaration> {
  readonly values: Values<D>;
  readonly problems: readonly string[];
}

export function readQuery<D extends Declaration>(declaration: D, search: string): OpenedLink<D> {
  const query = new URLSearchParams(search);
  const values: Record<string, Value> = {...defaults(declaration)};
  const problems: string[] = [];
  if ((query.get("v") ?? VERSION) !== VERSION) {
    problems.push("v: this link is from another version of the course, so its settings may mean something else here.");
  }
  for (const [key, parameter] of Object.entries(declaration)) {
    const written = query.get(key);
    if (written === null) continue;
    // A query turns the plus sign of a hand-written 1e+5 into a space.
    const parsed = parseValue(parameter, parameter.kind === "number" ? written.replace(/e (?=\d)/i, "e+") : written);
    values[key] = parsed.value;
    if (parsed.problem) problems.push(describeProblem(key, written, parsed));
  }
  return {values: values as Values<D>, problems};
}

/** Writes the values that differ from their defaults. Keys in `search` that are not ours stay. */
export function writeQuery<D extends Declaration>(declaration: D, values: Values<D>, search = ""): string {
  const query = new URLSearchParams(search);
  for (const [key, parameter] of Object.entries(declaration)) {
    if (values[key] === parameter.default) query.delete(key);
    else query.set(key, String(values[key]));
  }
  const text = query.toString();
  return text && `?${text}`;
}
