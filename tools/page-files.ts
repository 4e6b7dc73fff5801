// Which files make up a page, found from what it imports.
import {existsSync, readdirSync, readFileSync} from "node:fs";
import {join, posix} from "node:path";
import {build, type Metafile} from "esbuild";
import {ROOT, SOURCE} from "./paths.js";

/** Every file under `folder` whose name ends so, as a path from that folder. */
export function filesUnder(folder: string, ending: string): string[] {
  const paths = readdirSync(folder, {recursive: true, encoding: "utf8"}).map((path) => path.replaceAll("\\", "/"));
  return paths.filter((path) => path.endsWith(ending)).sort();
}

export const allRoutes = (): string[] =>
  filesUnder(SOURCE, ".md")
    .filter((path) => !/^(\.|components\/|data\/)/.test(path))
    .map((path) => path.replace(/\.md$/, ""));

/** The paths that a page's cells quote after `before`, as paths from the project's root. */
function quotedBy(route: string, before: RegExp): string[] {
  const text = readFileSync(join(SOURCE, `${route}.md`), "utf8");
  const matches = [...text.matchAll(new RegExp(`${before.source}["']([^"']+)["']`, "g"))];
  return matches.map(([, path]) => posix.resolve("/", posix.dirname(route), path).slice(1));
}

/** The project's modules that a page imports itself. */
export const modulesOf = (route: string): string[] =>
  quotedBy(route, /\bfrom /)
    .map((path) => path.replace(/\.js$/, ".ts"))
    .filter((path) => existsSync(join(ROOT, path)));

/** Names within data/. */
export const allLoaders = (): string[] => readdirSync(join(ROOT, "data")).filter((name) => name.endsWith(".json.ts"));

export function loadersOf(route: string): string[] {
  const attached = quotedBy(route, /FileAttachment\(/);
  return allLoaders().filter((name) => attached.includes(`data/${name.replace(/\.ts$/, "")}`));
}

/** Each file that `entryPoints` reach, with its imports. Packages are marked external, and not followed. */
export async function importGraph(entryPoints: string[]): Promise<Metafile["inputs"]> {
  const {metafile} = await build({
    entryPoints,
    absWorkingDir: ROOT,
    outdir: "unwritten",
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    packages: "external",
    format: "esm",
    logLevel: "error",
  });
  return metafile.inputs;
}
