import {execFile} from "node:child_process";
import {createHash} from "node:crypto";
import {existsSync, mkdirSync, readFileSync, renameSync, writeFileSync} from "node:fs";
import {isBuiltin} from "node:module";
import {availableParallelism} from "node:os";
import {join} from "node:path";
import {promisify} from "node:util";
import {build, type BuildOptions} from "esbuild";
import {CACHE, LOADER_RESULTS, ROOT} from "./paths.js";

/**
 * Most loaders' results depend only on the code that they import and on the packages, so each is filed under their hash.
 * One that may read a file, the network or the environment gives nothing here, and is left to Framework.
 */
export async function keptOutput(
  name: string,
  entry: Pick<BuildOptions, "entryPoints" | "stdin">,
  env: Record<string, string> = {},
): Promise<Buffer | undefined> {
  // As one bundle it also runs much faster than through tsx, which wraps every closure to keep its name.
  const script = join(CACHE, "loaders", `${name}.mjs`);
  const {metafile} = await build({
    ...entry,
    outfile: script,
    absWorkingDir: ROOT,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
    metafile: true,
  });
  const usesNode = Object.values(metafile.outputs).some(({imports}) => imports.some(({path}) => isBuiltin(path)));
  if (usesNode || /\b(fetch\(|process\.env\b|import\.meta\b)/.test(readFileSync(script, "utf8"))) return undefined;
  const hash = createHash("sha256")
    .update(readFileSync(script))
    .update(readFileSync(join(ROOT, "package-lock.json")));
  const kept = join(LOADER_RESULTS, `${hash.digest("hex")}.json`);
  if (!existsSync(kept)) {
    const {stdout} = await promisify(execFile)(process.execPath, [script], {
      cwd: ROOT,
      env: {...process.env, ...env},
      maxBuffer: Infinity,
    });
    mkdirSync(LOADER_RESULTS, {recursive: true});
    writeFileSync(`${kept}.${process.pid}`, stdout);
    renameSync(`${kept}.${process.pid}`, kept);
  }
  return readFileSync(kept);
}

export const loaderOutput = (name: string, env?: Record<string, string>): Promise<Buffer | undefined> =>
  keptOutput(name, {entryPoints: [join("data", name)]}, env);

/** Maps the items in order, with as many under way as there are cores. */
export async function onEveryCore<Item, Result>(
  items: readonly Item[],
  run: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const waiting = items.entries();
  const results: Result[] = [];
  async function work(): Promise<void> {
    for (const [i, item] of waiting) results[i] = await run(item);
  }
  await Promise.all(Array.from({length: availableParallelism()}, work));
  return results;
}

/** Fills Framework's cache of data. Left to itself it would run the loaders one at a time, and they are most of a build. */
export async function runLoaders(names: readonly string[], env: Record<string, string>): Promise<void> {
  mkdirSync(join(CACHE, "data"), {recursive: true});
  await onEveryCore(names, async (name) => {
    const began = performance.now();
    const result = await loaderOutput(name, env);
    if (!result) return;
    writeFileSync(join(CACHE, "data", name.replace(/\.ts$/, "")), result);
    console.log(`data/${name}: ${((performance.now() - began) / 1000).toFixed(1)} s`);
  });
}
