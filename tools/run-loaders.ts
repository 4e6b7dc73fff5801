import {execFile} from "node:child_process";
import {createHash} from "node:crypto";
import {existsSync, mkdirSync, readFileSync, renameSync, writeFileSync} from "node:fs";
import {isBuiltin} from "node:module";
import {availableParallelism} from "node:os";
import {join} from "node:path";
import {promisify} from "node:util";
import {build} from "esbuild";
import {CACHE, LOADER_RESULTS, ROOT} from "./paths.js";

/**
 * Most loaders' results depend only on the code that they import and on the packages, so each is filed under their hash.
 * One that may read a file, the network or the environment gives nothing here, and is left to Framework.
 */
async function resultOf(name: string, env: Record<string, string>): Promise<Buffer | undefined> {
  // As one bundle it also runs much faster than through tsx, which wraps every closure to keep its name.
  const script = join(CACHE, "loaders", name.replace(/\.ts$/, ".mjs"));
  const {metafile} = await build({
    entryPoints: [join("data", name)],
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
    writeFileSync(`${kept}.${process.pid}`, stdout);
    renameSync(`${kept}.${process.pid}`, kept);
  }
  return readFileSync(kept);
}

/** Fills Framework's cache of data. Left to itself it would run the loaders one at a time, and they are most of a build. */
export async function runLoaders(names: readonly string[], env: Record<string, string>): Promise<void> {
  const waiting = [...names];
  for (const folder of [join(CACHE, "data"), LOADER_RESULTS]) mkdirSync(folder, {recursive: true});
  async function work(): Promise<void> {
    for (let name = waiting.shift(); name; name = waiting.shift()) {
      const began = performance.now();
      const result = await resultOf(name, env);
      if (!result) continue;
      writeFileSync(join(CACHE, "data", name.replace(/\.ts$/, "")), result);
      console.log(`data/${name}: ${((performance.now() - began) / 1000).toFixed(1)} s`);
    }
  }
  await Promise.all(Array.from({length: availableParallelism()}, work));
}
