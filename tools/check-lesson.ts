// `npm run check -- ROUTE`: lints, type-checks, builds and tests one page.
import {spawn} from "node:child_process";
import {once} from "node:events";
import {readdirSync} from "node:fs";
import {join} from "node:path";
import {filesOfLesson} from "./lesson-files.js";
import {allRoutes} from "./page-files.js";
import {PACKAGES, ROOT, SOURCE} from "./paths.js";

const [route, ...rest] = process.argv.slice(2);
if (!allRoutes().includes(route) || rest.length > 0) {
  const problem = route && rest.length === 0 ? `There is no page "${route}".` : "Name one page: npm run check -- ROUTE";
  console.error(`${problem}\nThe routes are: ${allRoutes().join(", ")}.`);
  process.exit(1);
}

const env = {...process.env, ONLY_ROUTE: route, SITE_DIR: join(SOURCE, ".observablehq", "one-page")};

/** Runs Node, and shows what it printed only if it fails. */
async function step(name: string, ...args: string[]): Promise<boolean> {
  const child = spawn(process.execPath, args, {cwd: ROOT, env});
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
  const passed = (await once(child, "close"))[0] === 0;
  const count = /Tests .*?(\d+ passed)/.exec(printed)?.[1];
  console.log(passed ? `✓ ${name}${count ? `: ${count}` : ""}` : `✗ ${name}\n${printed}`);
  if (!passed) process.exitCode = 1;
  return passed;
}

const vitest = (projects: string[], files: string[]): string[] => [
  join(PACKAGES, "vitest", "vitest.mjs"),
  "run",
  "--maxWorkers=1",
  ...projects.map((name) => `--project=${name}`),
  ...files,
];

const {sources, unitTests, usesKit} = await filesOfLesson(route);
console.log(`Checking src/${route}.md${[...sources, ...unitTests].map((path) => `\n  ${path}`).join("")}`);

async function withoutBrowser(): Promise<void> {
  const code = [...sources, ...unitTests];
  if (code.length > 0) {
    await step("types", join(PACKAGES, "typescript", "bin", "tsc"));
    await step("lint", join(PACKAGES, "eslint", "bin", "eslint.js"), ...code);
    await step("layout", join(PACKAGES, "prettier", "bin", "prettier.cjs"), "--check", ...code);
  }
  const ofEveryLesson = readdirSync(join(ROOT, "test", "lessons")).filter((name) => name.endsWith(".test.ts"));
  const tests = [...unitTests, ...(usesKit ? ofEveryLesson.map((name) => `test/lessons/${name}`) : [])];
  if (tests.length > 0) await step("unit tests and the sweep", ...vitest(["unit", "sweep"], tests));
}

async function inBrowser(): Promise<void> {
  if (await step("build", "--import=tsx", "tools/build.ts", `--page=${route}`))
    await step("browser", ...vitest(["quick", "browser"], ["test/browser/quick.", "test/browser/every-page."]));
}

await Promise.all([withoutBrowser(), inBrowser()]);
