// `npm run bench` measures everything. Name routes to measure only those pages, or any of the other parts below.
import {existsSync} from "node:fs";
import {cpus} from "node:os";
import {launchBrowser} from "../tools/browser.js";
import {course} from "../tools/course.js";
import {serveBuiltSite} from "../tools/static-server.js";
import {measureAcoustic} from "./acoustic.js";
import {measureFilterStep} from "./filter-step.js";
import {measureLesson} from "./lesson.js";
import {measureMonteCarlo, measureScaat} from "./long-runs.js";
import type {Row} from "./report.js";
import {measureWorkbench} from "./workbench.js";

const [site, browser] = await Promise.all([serveBuiltSite(), launchBrowser()]);
const parts: Record<string, () => Promise<Row[]>> = {
  library: measureFilterStep,
  workbench: () => measureWorkbench(site.url),
  "long-runs": async () => [
    ...(await measureAcoustic(browser)),
    ...(await measureScaat(browser)),
    ...(await measureMonteCarlo(browser, site.url)),
  ],
};
const routes = course
  .flatMap(({lessons}) => lessons.map(({route}) => route))
  .filter((route) => existsSync(`components/lessons/${route}/lesson.ts`));
const known = [...Object.keys(parts), ...routes];
const asked = process.argv.length > 2 ? process.argv.slice(2) : known;

try {
  const unknown = asked.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is nothing to measure called ${unknown}. Choose from ${known.join(", ")}.`);
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, Chromium ${browser.version()}`);
  for (const name of asked.filter((each) => each in parts)) console.table(await parts[name]());
  for (const route of asked.filter((each) => routes.includes(each))) {
    const {summary, figures} = await measureLesson(browser, site.url, route);
    console.table(figures);
    console.table([summary]);
  }
} finally {
  await browser.close();
  site.close();
}
