// Starts a fresh clone of the last commit under each line of Node, which the `node` package supplies.
import {spawn} from "node:child_process";
import {once} from "node:events";
import {mkdirSync, writeFileSync} from "node:fs";
import {delimiter, join} from "node:path";
import {stripVTControlCharacters} from "node:util";
import {beforeAll, expect, it} from "vitest";
import {ROOT} from "../../tools/paths.js";
import {env, isWindows, run, scratch} from "./scratch.js";

const clone = join(scratch, "clone");
beforeAll(() => run(scratch, "git", "clone", "--quiet", ROOT, clone));

async function expectStartToServe(PATH) {
  const server = spawn("npm", ["start", "--", "--no-open"], {cwd: clone, env: {...env, PATH}, detached: true});
  const closed = once(server, "close");
  let log = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (chunk) => (log += stripVTControlCharacters(String(chunk))));
  const address = () => log.match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0];
  try {
    await expect.poll(() => !!address() || server.exitCode !== null, {timeout: 600_000}).toBe(true);
    expect(address(), log).toBeDefined();
    for (const path of ["voltage.html", "_observablehq/stdlib.js"])
      expect((await fetch(address() + path)).status, log).toBe(200);
    expect(log).not.toMatch(/npm:.*→|Error/);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid);
    await closed;
  }
}

// In 24.11.1, rmSync follows a link to a folder. Windows has no process groups by which to end the server.
it.skipIf(isWindows).each(["20", "22", "24.11.1"])("runs npm start twice on Node %s", async (version) => {
  const home = join(scratch, `node-${version}`);
  mkdirSync(home);
  const manifest = {dependencies: {node: version}, allowScripts: {node: true}};
  writeFileSync(join(home, "package.json"), JSON.stringify(manifest));
  await run(home, "npm", "install", "--no-audit", "--no-fund");
  const bin = join(home, "node_modules", "node", "bin");
  expect((await run(home, join(bin, "node"), "--version")).stdout).toContain(`v${version}`);
  for (let i = 0; i < 2; i++) await expectStartToServe(bin + delimiter + env.PATH);
});
