import {createRequire} from "node:module";
import {csvFormatRows} from "d3";
import {globalTemperature, readCsv} from "./vega.js";

type Triple = Record<"x" | "y" | "z", number>;

/** A hand-held sensor, recorded by Simon M. Werner for the tests of the ahrs package. Apache License 2.0. */
function gyroscopeClip(name: string): string[][] {
  const samples = createRequire(import.meta.url)(`ahrs/test/test-data-${name}-move.js`) as {
    gyro: Triple;
    accel: Triple;
    dt: number;
  }[];
  const axes = ["z", "x", "y"] as const;
  let milliseconds = 0;
  return [
    ["time (s)", ...axes.map((axis) => `gyro ${axis} (°/s)`), "accel x (g)", "accel y (g)", "accel z (g)"],
    ...samples.map(({gyro, accel, dt}) =>
      [(milliseconds += dt) / 1000, ...axes.map((axis) => gyro[axis]), accel.x, accel.y, accel.z].map(String),
    ),
  ];
}

// Each is CSV text, so that a sample takes the same path as a reader's own file.
const tables = {
  temperature: [["year", "anomaly (°C)"], ...globalTemperature().map(({time, value}) => [time, value].map(String))],
  co2: [["date", "CO₂ (ppm)"], ...readCsv("co2-concentration.csv").map((row) => [row.Date, row.CO2])],
  "gyro-pitch": gyroscopeClip("pitch"),
  "gyro-random": gyroscopeClip("random"),
};
process.stdout.write(
  JSON.stringify(Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, csvFormatRows(rows)]))),
);
