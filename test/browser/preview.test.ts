import {spawn} from "node:child_process";
import {once} from "node:events";
import {stripVTControlCharacters} from "node:util";
import {expect, it, onTestFinished} from "vitest";
import {defects, open, output} from "./session.js";

it("serves a working lesson from the preview server, on loopback and with no network", async () => {
  const server = spawn(process.execPath, ["--import=tsx", "tools/preview.ts", "--no-open"]);
  onTestFinished(async () => {
    server.kill();
    await once(server, "exit");
  });
  let log = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (chunk) => (log += stripVTControlCharacters(String(chunk))));
  await expect.poll(() => log, {timeout: 60_000}).toMatch(/http:\/\/127\.0\.0\.1:\d+\//);

  const page = await open("voltage.html", {base: log.match(/http:\S+/)[0]});
  expect(await output(page, "P")).toBeCloseTo(3.392108e-4, 9);
  expect(await defects(page)).toEqual([]);
  expect(await page.evaluate(async () => (await document.fonts.load('16px "Source Serif 4 Variable"')).length)).toBe(1);
  expect(log).not.toMatch(/npm:.*→|Error/);
});
