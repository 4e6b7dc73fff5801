// Installs the project outside the checkout, as a user would. Every route starts from the last commit.
import {spawn} from "node:child_process";
import {existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {expect, it} from "vitest";
import {launchBrowser} from "../../tools/browser.js";
import {PACKAGES, ROOT} from "../../tools/paths.js";
import {libraryExamples} from "../support/examples.js";
import {isWindows, run, scratch} from "./scratch.js";

const GIT_ADDRESS = `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`;
const INSTALL = ["install", "--allow-git=root", "--no-audit", "--no-fund", "--prefer-offline"];
const {version} = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const ROUTES = {
  "a git address": async () => GIT_ADDRESS,
  async "the npm pack tarball"() {
    await run(scratch, "git", "clone", "--quiet", ROOT, "clone");
    const {stdout} = await run(join(scratch, "clone"), "npm", "pack", "--silent", "--pack-destination", scratch);
    return join(scratch, stdout.trim().split("\n").at(-1));
  },
};

it.concurrent.for(Object.entries(ROUTES))(
  "installs from %s, and then serves, exports and imports",
  async ([name, source], {onTestFinished}) => {
    const home = join(scratch, name.replaceAll(" ", "-"));
    mkdirSync(home);
    writeFileSync(join(home, "package.json"), '{"type": "module", "private": true}');
    await run(home, "npm", ...INSTALL, await source());
    expect(readdirSync(join(home, "node_modules")).filter((entry) => !entry.startsWith("."))).toEqual(["kalman-lab"]);

    expect((await run(home, "npx", "--no", "--", "kalman-lab", "--version")).stdout.trim()).toBe(version);
    await run(home, "npx", "--no", "--", "kalman-lab", "export", "site");
    for (const file of ["index.html", "workbench.html", ".nojekyll", "third-party-licences.txt"])
      expect(existsSync(join(home, "site", file)), file).toBe(true);

    const server = spawn(process.execPath, ["node_modules/kalman-lab/lib/cli.js", "--port", "0"], {cwd: home});
    onTestFinished(() => server.kill());
    const address = await new Promise((resolve, reject) => {
      server.stdout.on("data", (text) => resolve(String(text).match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0]));
      server.stderr.on("data", (text) => reject(new Error(String(text))));
    });
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(`${address}workbench.html?model=custom&states=x&f=x&h=x&processNoise=dt&readingNoise=1`);
    expect(await page.locator("output[name=rows]").getAttribute("data-value")).toBe("144");

    const examples = libraryExamples();
    examples.forEach(({code}, i) => writeFileSync(join(home, `example-${i}.ts`), code));
    writeFileSync(join(home, "console.d.ts"), "declare const console: {log(...values: unknown[]): void};");
    const compilerOptions = {strict: true, module: "nodenext", target: "es2022", lib: ["es2022"], types: []};
    writeFileSync(join(home, "tsconfig.json"), JSON.stringify({compilerOptions, include: ["*.ts"]}));
    await run(home, process.execPath, join(PACKAGES, "typescript", "bin", "tsc"));
    for (const [i, {printed}] of examples.entries())
      expect((await run(home, process.execPath, `example-${i}.js`)).stdout.trim()).toBe(printed);
  },
);

it.concurrent("installs globally from a git address", async () => {
  const prefix = join(scratch, "global");
  await run(scratch, "npm", ...INSTALL, "--global", "--prefix", prefix, GIT_ADDRESS);
  const command = join(prefix, isWindows ? "" : "bin", "kalman-lab");
  expect((await run(scratch, command, "--version")).stdout.trim()).toBe(version);
  await run(scratch, command, "export", "global-site");
  expect(existsSync(join(scratch, "global-site", "voltage.html"))).toBe(true);
});
