import {readFileSync} from "node:fs";
import {createRequire} from "node:module";
import {dirname, join} from "node:path";
import {csvParse} from "d3";

interface Observation {
  readonly time: number;
  readonly value: number;
}

export function readCsv(name: string): Record<string, string>[] {
  const build = dirname(createRequire(import.meta.url).resolve("vega-datasets"));
  return csvParse(readFileSync(join(build, "..", "data", name), "utf8"));
}

function checked(name: string, rows: Observation[]): Observation[] {
  const bad = rows.findIndex(({time, value}) => !Number.isFinite(time) || !Number.isFinite(value));
  if (bad >= 0 || rows.length === 0)
    throw new Error(`${name} in vega-datasets has changed: row ${bad + 1} cannot be read.`);
  return rows;
}

/** Yearly anomalies in °C. NASA Goddard Institute for Space Studies; a US government work in the public domain. */
export function globalTemperature(): Observation[] {
  const name = "global-temp.csv";
  return checked(
    name,
    readCsv(name).map(({year, temp}) => ({time: Number.parseInt(year), value: Number.parseFloat(temp)})),
  );
}

/** Monthly CO₂ at Mauna Loa in ppm, timed at the middle of each month. Scripps CO2 Program; CC BY 4.0. */
export function carbonDioxide(): Observation[] {
  const name = "co2-concentration.csv";
  const rows = readCsv(name).map((row) => {
    const [year, month] = row.Date.split("-").map(Number);
    return {time: year + (month - 0.5) / 12, value: Number.parseFloat(row.CO2)};
  });
  return checked(name, rows);
}
