import {clamp} from "../../math/statistics.js";

// An experiment declares each parameter once. Controls, links, validation and the sweep tests all derive from that.

export type Interval = readonly [number, number];

export interface NumberParameter {
  readonly kind: "number";
  readonly label: string;
  /** Shown after the label. An underscore starts a subscript, as in "σ_w". */
  readonly symbol?: string;
  readonly unit?: string;
  readonly default: number;
  /** The ends of the slider. */
  readonly range: Interval;
  /** What a link or a typed number may hold, where that is more than the slider covers. */
  readonly limits?: Interval;
  /** The slider's step, or "log". A log slider whose limits start at 0 has 0 as its leftmost stop. */
  readonly step: number | "log";
  readonly integer?: boolean;
  readonly odd?: boolean;
  /** It picks the noise, the moment on show, or how many runs to make. Presets leave those alone unless they name them. */
  readonly purpose?: "seed" | "cursor" | "effort";
}

export interface ChoiceParameter<Option extends string = string> {
  readonly kind: "choice";
  readonly label: string;
  readonly default: Option;
  readonly options: Readonly<Record<Option, string>>;
}

export interface ToggleParameter {
  readonly kind: "toggle";
  readonly label: string;
  readonly default: boolean;
}

export interface TextParameter {
  readonly kind: "text";
  readonly label: string;
  readonly default: string;
  readonly maxLength: number;
  readonly multiline?: boolean;
}

export type Parameter = NumberParameter | ChoiceParameter | ToggleParameter | TextParameter;
export type Value = Parameter["default"];
export type Declaration = Readonly<Record<string, Parameter>>;
export type Values<D extends Declaration = Declaration> = {readonly [Key in keyof D]: D[Key]["default"]};

export function quantity(parameter: Omit<NumberParameter, "kind">): NumberParameter {
  return {kind: "number", ...parameter};
}

export function count(parameter: Omit<NumberParameter, "kind" | "step"> & {step?: number}): NumberParameter {
  return {kind: "number", step: 1, integer: true, ...parameter};
}

export function cursor(label: string, start: number, range: Interval): NumberParameter {
  return count({label, default: start, range, purpose: "cursor"});
}

export function seed(start = 1): NumberParameter {
  return count({label: "Noise seed", default: start, range: [0, 2 ** 32 - 1], purpose: "seed"});
}

export function choice<Option extends string>(
  label: string,
  options: Record<Option, string>,
  start: NoInfer<Option>,
): ChoiceParameter<Option> {
  return {kind: "choice", label, options, default: start};
}

export function toggle(label: string, start: boolean): ToggleParameter {
  return {kind: "toggle", label, default: start};
}

export function text(label: string, start: string, maxLength: number): TextParameter {
  return {kind: "text", label, default: start, maxLength};
}

export function defaults<D extends Declaration>(declaration: D): Values<D> {
  return Object.fromEntries(
    Object.entries(declaration).map(([key, parameter]) => [key, parameter.default]),
  ) as Values<D>;
}

export function purposeOf(parameter: Parameter): NumberParameter["purpose"] {
  return parameter.kind === "number" ? parameter.purpose : undefined;
}

/** Reads a decimal number as people type it. Unlike Number, it refuses "", "0x10" and "Infinity". */
export function parseNumber(input: string): number | undefined {
  const plain = input.trim().replaceAll("−", "-");
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : undefined;
}

export interface Parsed {
  readonly value: Value;
  /** Why `value` is not what was written. */
  readonly problem?: string;
}

function parseQuantity({range, limits = range, integer, odd}: NumberParameter, input: string, fallback: Value): Parsed {
  const written = parseNumber(input);
  if (written === undefined) return {value: fallback, problem: "is not a number"};
  const value = clamp(odd ? 2 * Math.floor(written / 2) + 1 : integer ? Math.round(written) : written, limits);
  if (value === written) return {value};
  const inside = written >= limits[0] && written <= limits[1];
  return {
    value,
    problem: inside ? `is not ${odd ? "an odd" : "a whole"} number` : `is outside ${limits[0]} to ${limits[1]}`,
  };
}

/** Always gives a usable value: what was written, the nearest allowed one, or the fallback. */
export function parseValue(parameter: Parameter, input: string, fallback: Value = parameter.default): Parsed {
  switch (parameter.kind) {
    case "number":
      return parseQuantity(parameter, input, fallback);
    case "choice":
      if (Object.hasOwn(parameter.options, input)) return {value: input};
      return {value: fallback, problem: `is not one of ${Object.keys(parameter.options).join(", ")}`};
    case "toggle":
      if (/^(true|false|1|0)$/.test(input)) return {value: input === "true" || input === "1"};
      return {value: fallback, problem: "is neither true nor false"};
    case "text":
      if (input.length <= parameter.maxLength) return {value: input};
      return {value: fallback, problem: `is longer than ${parameter.maxLength} characters`};
  }
}

export function describeProblem(name: string, input: string, {value, problem}: Parsed): string {
  const shown = input.length > 40 ? `${input.slice(0, 40)}…` : input;
  return `${name}: “${shown}” ${problem}. Using ${value}.`;
}
