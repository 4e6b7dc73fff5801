import {defaults, describeProblem, parseValue, type Value} from "../../kit/parameters/parameters.js";
import {ArgumentError} from "../../math/errors.js";
import {parameters, type Setup} from "./setup.js";

const FORMAT = "kalman-lab-workbench";
const VERSION = 1;

export const isSetupFile = (head: string): boolean => head.includes(`"${FORMAT}"`);

export function writeSetupFile(setup: Setup): string {
  const settings = Object.fromEntries(Object.keys(parameters).map((key) => [key, setup[key as keyof Setup]]));
  return `${JSON.stringify({format: FORMAT, version: VERSION, settings}, null, 2)}\n`;
}

/** All or nothing: a file with a fault in it changes no setting. */
export function readSetupFile(text: string): Setup {
  const refuse = (problem: string): never => {
    throw new ArgumentError("The set-up file", problem);
  };
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch (error) {
    refuse(`is not valid JSON: ${(error as Error).message}`);
  }
  const {format, version, settings} = (file ?? {}) as {format?: unknown; version?: unknown; settings?: object};
  if (format !== FORMAT) refuse("was not saved by this workbench");
  if (version !== VERSION)
    refuse(`has the version ${JSON.stringify(version)}, and this copy of the course reads version ${VERSION}`);
  if (typeof settings !== "object" || !settings) return refuse("holds no settings");
  const setup: Record<string, Value> = {...defaults(parameters)};
  for (const [key, value] of Object.entries(settings)) {
    if (!Object.hasOwn(parameters, key)) refuse(`has the unknown setting “${key.slice(0, 40)}”`);
    if (typeof value === "object") refuse(`gives ${key} neither a number nor text`);
    const parsed = parseValue(parameters[key as keyof Setup], String(value));
    if (parsed.problem)
      refuse(`has a fault in ${describeProblem(key, String(value), parsed).replace(/\. Using .*$/s, "")}`);
    setup[key] = parsed.value;
  }
  return setup as Setup;
}
