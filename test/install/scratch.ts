import {execFile} from "node:child_process";
import {mkdtempSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {promisify} from "node:util";
import {afterAll} from "vitest";
import {LOADER_RESULTS} from "../../tools/paths.js";

export const scratch = mkdtempSync(join(tmpdir(), "kalman-install-"));
afterAll(() => rmSync(scratch, {recursive: true, force: true}));

// Without the variables of the npm that is running us. The loaders' results are filed by the hash of their code,
// so sharing them saves a minute and cannot supply a stale one.
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|INIT_CWD|NODE_ENV)/.test(name)),
  ),
  LOADER_RESULTS,
};
export const isWindows = process.platform === "win32";
export const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, {cwd, env, maxBuffer: 1e8, shell: isWindows});
