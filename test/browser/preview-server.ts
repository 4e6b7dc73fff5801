import {spawn} from "node:child_process";
import {once} from "node:events";
import {stripVTControlCharacters} from "node:util";
import {expect, onTestFinished} from "vitest";

/** Starts the preview for the length of a test. Gives its address, and a function that gives all it has printed. */
export async function startPreview(options = {}) {
  const server = spawn(process.execPath, ["--import=tsx", "tools/preview.ts", "--no-open"], options);
  const exited = once(server, "exit");
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  let log = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (chunk) => (log += stripVTControlCharacters(String(chunk))));
  await expect.poll(() => log).toMatch(/http:\/\/127\.0\.0\.1:\d+\//);
  return {base: log.match(/http:\S+/)[0], log: () => log};
}

/** Has a Node process, and those that it starts, fail rather than use the network. */
export const OFFLINE = {
  ...process.env,
  NODE_OPTIONS: `--import=${new URL("../../tools/no-network.js", import.meta.url)}`,
};
