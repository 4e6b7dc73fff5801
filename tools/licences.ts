import {existsSync, readdirSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {DIST, PACKAGES} from "./paths.js";

export const LICENCES_FILE = "third-party-licences.txt";

interface Manifest {
  readonly version: string;
  readonly license?: string;
  readonly author?: string | {readonly name: string};
  readonly dependencies?: Record<string, string>;
}

/** Only these packages' own files are shipped, and none of their dependencies. */
const WITHOUT_DEPENDENCIES = [
  "@observablehq/framework",
  "@observablehq/inspector",
  "@observablehq/runtime",
  "isoformat",
  "minisearch",
  "@fontsource-variable/source-code-pro",
  "@fontsource-variable/source-sans-3",
  "@fontsource-variable/source-serif-4",
  "ahrs",
  "vega-datasets",
];
const IN_COMMAND_LINE = ["sirv"];

const PREFACE = `Kalman Lab is under the MIT licence. It comes with the following work by others.

Data
- Global temperature: NASA Goddard Institute for Space Studies, public domain; by way of vega-datasets.
- CO2 at Mauna Loa: Scripps CO2 Program, CC BY 4.0 (creativecommons.org/licenses/by/4.0); by way of vega-datasets.
  Only the dates and the unadjusted values are used.
- Gyroscope clips: Copyright 2016 Simon M. Werner, from the tests of the ahrs package. Their headers and the
  package's licence file give the Apache License 2.0. We summed the time steps and left out the compass.`;

const manifestOf = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;

/** Framework keeps each package that a page imports in _node/NAME@VERSION. */
function importedByPages(): string[] {
  const folder = join(DIST, "_node");
  const names = readdirSync(folder).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(folder, name)).map((inner) => `${name}/${inner}`) : name,
  );
  return names.map((name) => name.slice(0, name.lastIndexOf("@")));
}

function collect(name: string, parent: string, found: Map<string, string>): void {
  const nested = join(parent, "node_modules", name);
  const folder = existsSync(nested) ? nested : join(PACKAGES, name);
  if (found.has(folder)) return;
  found.set(folder, name);
  if (WITHOUT_DEPENDENCIES.includes(name)) return;
  for (const dependency of Object.keys(manifestOf(folder).dependencies ?? {})) collect(dependency, folder, found);
}

function notice(folder: string, name: string): string {
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const {version, license, author} = manifestOf(folder);
  if (files.length === 0 && !license) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const read = (file: string): string => readFileSync(join(folder, file), "utf8").trim();
  // Some packages keep the text at the end of their README.
  const inReadme = readdirSync(folder)
    .filter((file) => /^readme/i.test(file))
    .flatMap((file) => /^#* *licen[cs]e\b[^]{0,400}(?:copyright|©)[^]*/im.exec(read(file)) ?? []);
  const texts = files.length > 0 ? files.map(read) : inReadme;
  return [
    `${name} ${version}`,
    ...(texts.length > 0
      ? texts
      : [
          `Licence: ${license}. Author: ${typeof author === "object" ? author.name : (author ?? "not stated")}. The package holds no licence text.`,
        ]),
  ].join("\n\n");
}

export function writeLicences(): void {
  const found = new Map<string, string>();
  for (const name of [...importedByPages(), ...WITHOUT_DEPENDENCIES, ...IN_COMMAND_LINE])
    collect(name, PACKAGES, found);
  const notices = [...found].map(([folder, name]) => notice(folder, name)).sort();
  // The mark tells a browser the encoding, which a plain file server may not.
  writeFileSync(join(DIST, LICENCES_FILE), `\ufeff${[PREFACE, ...notices].join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
