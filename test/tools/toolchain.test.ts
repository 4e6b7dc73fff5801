import {execFile} from "node:child_process";
import {once} from "node:events";
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {createServer} from "node:http";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {promisify} from "node:util";
import {expect, it, onTestFinished} from "vitest";
import {findBrowser} from "../../tools/browser.js";

it.each(["fetch(url)", "(await import('node:http')).get(url)"])("stops a build that calls %s", async (call) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  onTestFinished(() => server.close());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const script = `const url = "http://127.0.0.1:${server.address().port}/"; await ${call};`;
  const run = promisify(execFile)(process.execPath, [
    "--import=./tools/no-network.js",
    "--input-type=module",
    "-e",
    script,
  ]);
  await expect(run).rejects.toThrow("The build must work offline");
  expect(requests).toBe(0);
});

it("prefers CHROME_PATH to PATH, and says when it is wrong", () => {
  const folder = mkdtempSync(join(tmpdir(), "browser-"));
  onTestFinished(() => rmSync(folder, {recursive: true}));
  const [onPath, named] = ["google-chrome", "mine"].map((name) => join(folder, name));
  [onPath, named].forEach((path) => writeFileSync(path, ""));
  expect(findBrowser({PATH: folder})).toBe(onPath);
  expect(findBrowser({PATH: folder, CHROME_PATH: named})).toBe(named);
  expect(() => findBrowser({CHROME_PATH: join(folder, "absent")})).toThrow("CHROME_PATH names");
});

it("ties the lockfile to no registry", () =>
  expect(readFileSync("package-lock.json", "utf8")).not.toContain('"resolved"'));
