import {choice, count, quantity, text, toggle, type Values} from "../../kit/parameters/parameters.js";

export const MODEL_LIMITS = {states: 30, constants: 30, formulaLength: 2000, formulaDepth: 50};

const names = (label: string): ReturnType<typeof text> => text(label, "", 4000);
const formulas = (label: string): ReturnType<typeof text> => ({...text(label, "", 200_000), multiline: true});
/** Text, because an empty one means "guess it from the data". */
const optionalNumber = (label: string): ReturnType<typeof text> => text(label, "", 40);

/** Everything about the work except the files themselves. A link and a set-up file both hold these keys. */
export const parameters = {
  sample: choice(
    "Data",
    {
      own: "Your file",
      temperature: "Global temperature",
      co2: "CO₂ at Mauna Loa",
      "gyro-pitch": "Gyroscope, tilted",
      "gyro-random": "Gyroscope, waved about",
    },
    "own",
  ),

  time: names("Time column"),
  values: names("Value columns"),
  degrees: names("Angles in degrees"),
  radians: names("Angles in radians"),
  latitude: names("Latitude column"),
  longitude: names("Longitude column"),
  inputs: names("Control inputs"),
  clock: choice(
    "The time column holds",
    {
      auto: "Guess",
      number: "Plain numbers",
      s: "Unix time, seconds",
      ms: "Unix time, milliseconds",
      us: "Unix time, microseconds",
      ns: "Unix time, nanoseconds",
      yyyymmdd: "Dates like 20240304",
      "s-elapsed": "Seconds elapsed",
      "ms-elapsed": "Milliseconds elapsed",
      "us-elapsed": "Microseconds elapsed",
      "ns-elapsed": "Nanoseconds elapsed",
    },
    "auto",
  ),
  per: choice(
    "Count time in",
    {auto: "Guess", seconds: "Seconds", minutes: "Minutes", hours: "Hours", days: "Days", years: "Years"},
    "auto",
  ),
  restarts: choice(
    "Where the time starts again",
    {auto: "Guess", join: "One run after another", first: "Only the first run", sort: "Sort them all by time"},
    "auto",
  ),
  held: choice("Repeated readings", {auto: "Guess", keep: "Count them all", once: "Count each once"}, "auto"),
  group: text("Series", "", 200),
  timeUnit: text("Unit of time", "", 20),
  unit: text("Unit of the values", "", 20),

  model: choice(
    "Model",
    {
      auto: "Guess",
      level: "Level",
      trend: "Trend",
      acceleration: "Constant acceleration",
      season: "Trend with season",
      track2d: "2-D track",
      track3d: "3-D track",
      custom: "Write your own",
    },
    "auto",
  ),
  Q: optionalNumber("Process noise"),
  R: optionalNumber("Reading variance"),
  Qseason: optionalNumber("Drift of the season"),
  period: optionalNumber("Length of the season"),
  Qup: optionalNumber("Vertical process noise"),
  Rup: optionalNumber("Vertical reading variance"),

  states: formulas("States: name = start ± deviation"),
  f: formulas("f: each state after a step of dt"),
  h: formulas("h: each value that is read"),
  processNoise: formulas("Q: process noise over the step"),
  readingNoise: formulas("R: reading noise"),
  constants: formulas("Constants: name = number"),

  filter: choice("Filter", {auto: "Guess", kf: "Kalman (KF)", ekf: "Extended (EKF)", ukf: "Unscented (UKF)"}, "auto"),
  fit: toggle("Fit the noise", false),
  smooth: toggle("Smooth with hindsight", true),
  forecast: count({label: "Forecast", unit: "steps", default: 0, range: [0, 100], limits: [0, 100_000]}),
  gate: quantity({label: "Outlier gate", unit: "σ; 0 is off", default: 0, range: [0, 6], limits: [0, 7], step: 0.25}),

  show: count({label: "Plot", default: 0, range: [0, 2 * MODEL_LIMITS.states]}),
  from: optionalNumber("Plot from"),
  to: optionalNumber("Plot to"),

  referenceTime: names("Time column of the reference"),
  referenceValues: names("Value columns of the reference"),
};

export type Setup = Values<typeof parameters>;

export const ROLE_KEYS = ["time", "values", "degrees", "radians", "latitude", "longitude", "inputs"] as const;
export const READING_KEYS = [...ROLE_KEYS, "clock", "per", "restarts", "held", "group", "timeUnit", "unit"] as const;
export const CONSTANT_KEYS = ["Q", "R", "Qseason", "period", "Qup", "Rup"] as const;
export const EQUATION_KEYS = ["states", "f", "h", "processNoise", "readingNoise", "constants"] as const;

export type Equations = Pick<Setup, (typeof EQUATION_KEYS)[number]>;

/** As the value of `time`: there is no time column, so count the rows. */
export const COUNT_ROWS = "(rows)";
/** As the value of `values`: no column is one, and none is to be guessed. */
export const NO_VALUES = "(none)";
/** As the value of `group`: ignore the groups, or give each its own columns. */
export const ALL_AS_ONE = "(all)";
export const SIDE_BY_SIDE = "(columns)";

/** Column names, joined by commas. A comma or backslash within a name has a backslash before it. */
export function writeNames(list: readonly string[]): string {
  return list.map((name) => name.replace(/[\\,]/g, "\\$&")).join();
}

export function readNames(list: string): string[] {
  return (list.match(/(?:\\.|[^\\,])+/g) ?? []).map((name) => name.replace(/\\(.)/g, "$1"));
}
