import {execFile} from "node:child_process";
import {createHash} from "node:crypto";
import {existsSync, mkdirSync, readFileSync, renameSync, writeFileSync} from "node:fs";
import {availableParallelism} from "node:os";
import {join} from "node:path";
import {promisify} from "node:util";
import {build} from "esbuild";
import {CACHE, LOADER_RESULTS, ROOT} from "./paths.js";

/** A loader's result depends only on the code that it imports and on the packages, so it is filed under their hash. */
async function resultOf(name: string, env: Record<string, string>): Promise<Buffer> {
  // As one bundle it also runs much faster than through tsx, which wraps every closure to keep its name.
  const script = join(CACHE, "loaders", name.replace(/\.ts$/, ".mjs"));
  await build({
    entryPoints: [join("data", name)],
    outfile: script,
    absWorkingDir: ROOT,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
  });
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
      writeFileSync(join(CACHE, "data", name.replace(/\.ts$/, "")), await resultOf(name, env));
      console.log(`data/${name}: ${((performance.now() - began) / 1000).toFixed(1)} s`);
    }
  }
  await Promise.all(Array.from({length: availableParallelism()}, work));
}
