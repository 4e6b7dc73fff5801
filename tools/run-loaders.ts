import {execFile} from "node:child_process";
import {mkdirSync, readdirSync, writeFileSync} from "node:fs";
import {availableParallelism} from "node:os";
import {join} from "node:path";
import {promisify} from "node:util";
import {CACHE, ROOT} from "./paths.js";

/** Fills Framework's cache of data. Left to itself it would run the loaders one at a time, and they are most of a build. */
export async function runLoaders(env: Record<string, string>): Promise<void> {
  const waiting = readdirSync(join(ROOT, "data")).filter((name) => name.endsWith(".json.ts"));
  mkdirSync(join(CACHE, "data"), {recursive: true});
  async function work(): Promise<void> {
    for (let name = waiting.shift(); name; name = waiting.shift()) {
      const options = {cwd: ROOT, env: {...process.env, ...env}, maxBuffer: Infinity};
      const {stdout} = await promisify(execFile)(process.execPath, ["--import=tsx", join("data", name)], options);
      writeFileSync(join(CACHE, "data", name.replace(/\.ts$/, "")), stdout);
    }
  }
  await Promise.all(Array.from({length: availableParallelism()}, work));
}
