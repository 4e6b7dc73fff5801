// Reads what installed packages say of their licences.
import {existsSync, readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";

export const RULE = `\n\n${"-".repeat(80)}\n\n`;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | {readonly name: string};
  readonly dependencies?: Record<string, string>;
}

export const manifestOf = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;

/** The folders of the named packages in `packages`, and of the dependencies of each that `follows` accepts. */
export function withDependencies(
  packages: string,
  names: Iterable<string>,
  follows: (parent: string, dependency: string) => boolean,
): string[] {
  const found = new Set<string>();
  function collect(name: string, searched: readonly string[]): void {
    const folder = searched.map((place) => join(place, name)).find((path) => existsSync(path));
    if (!folder) throw new Error(`${name} is not installed, so its licence cannot be read.`);
    if (found.has(folder)) return;
    found.add(folder);
    for (const dependency of Object.keys(manifestOf(folder).dependencies ?? {}))
      if (follows(name, dependency)) collect(dependency, [join(folder, "node_modules"), ...searched]);
  }
  for (const name of names) collect(name, [packages]);
  return [...found];
}

export function licenceText(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8").replaceAll("\r", "").trim();
  const named = (pattern: RegExp): string[] => readdirSync(folder).filter((file) => pattern.test(file));
  const files = named(/^(licen[cs]e|copying|notice)/i);
  if (files.length > 0) return files.map(read).join("\n\n");
  // Some packages keep the text at the end of their README.
  const inReadme = named(/^readme/i).flatMap(
    (file) => /^#* *licen[cs]e\b[^]{0,400}(?:copyright|©)[^]*/im.exec(read(file)) ?? [],
  );
  if (inReadme.length > 0) return inReadme.join("\n\n");
  const {name, license, author} = manifestOf(folder);
  if (!license) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const by = typeof author === "object" ? author.name : (author ?? "not stated");
  return `Licence: ${license}. Author: ${by}. The package holds no licence text.`;
}
