// Times the workbench in Chromium, from choosing a file to its drawn result, beside pandas with statsmodels.
import {execFileSync} from "node:child_process";
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {median} from "d3";
import {seededRandom} from "../components/math/random.js";
import {sequence} from "../components/math/vector.js";
import {launchBrowser} from "../tools/browser.js";
import {watchPage, type Watched} from "./in-page.js";
import {measured, type Row} from "./report.js";

const TARGETS = {smoothing: 3, fitting: 5, sameR: 0.05, megabytes: 500, task: 100};
const ROUNDS = 3;

/** The most memory that any page process has held, workers included. Only Linux keeps that figure. */
function peakMegabytes(processes: readonly {type: string; id: number}[]): number {
  if (process.platform !== "linux") return NaN;
  const peaks = processes
    .filter(({type}) => type === "renderer")
    .map(({id}) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]);
  return (Math.max(...peaks.map(Number)) * 1024) / 1e6;
}

/** A trend whose slope takes a random walk, read with unit noise, or with a tenth of that in the first `quiet` rows. */
function writeRecord(folder: string, rows: number, quiet = 0): string {
  const [{normal}, file] = [seededRandom(1), join(folder, `${rows}-${quiet}.csv`)];
  let [level, slope] = [0, 0];
  const lines = sequence(rows, (k) => {
    level += slope += 0.01 * normal();
    return `${(k / 100).toFixed(2)},${(level + (k < quiet ? 0.1 : 1) * normal()).toFixed(4)}\n`;
  });
  writeFileSync(file, `time,value\n${lines.join("")}`);
  return file;
}

type Ours = Record<"seconds" | "megabytes" | "task" | "R", number>;

async function inWorkbench(url: string, file: string, rows: number): Promise<Ours> {
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.addInitScript(`window.__name = (f) => f; window.watched = (${watchPage})();`);
  await page.goto(url);
  await page.locator("output[name=rows]").waitFor();
  await page.waitForTimeout(1000);
  await page.evaluate("watched.longestTask = 0");
  const began = performance.now();
  await page.locator("input[type=file]").first().setInputFiles(file);
  await page.waitForFunction(`document.querySelector('output[name=rows][data-value="${rows}"]')`, null, {
    timeout: 300_000,
    polling: 20,
  });
  const seconds = (performance.now() - began) / 1000;
  const {processInfo} = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const result = {
    seconds,
    megabytes: peakMegabytes(processInfo),
    task: (await page.evaluate<Watched>("watched")).longestTask,
    R: Number(await page.locator("output[name=fittedR]").getAttribute("data-value")),
  };
  await browser.close();
  return result;
}

/** Python's start and its imports are not timed, and nor is the opening of our page. */
function inPython(file: string, variances: readonly number[]): {seconds: number; R: number} {
  const args = ["bench/with-statsmodels.py", file, ...variances.map(String)];
  const [seconds, R] = execFileSync(process.env.PYTHON ?? "python3", args, {encoding: "utf8"})
    .split(" ")
    .map(Number);
  return {seconds, R};
}

async function sideBySide(
  url: string,
  file: string,
  rows: number,
  variances: number[],
): Promise<Ours & Record<"theirs" | "ratio" | "gap", number>> {
  const pairs = [];
  for (let round = 0; round < ROUNDS; round++)
    pairs.push({ours: await inWorkbench(url, file, rows), theirs: inPython(file, variances)});
  return {
    seconds: median(pairs, ({ours}) => ours.seconds) ?? NaN,
    theirs: median(pairs, ({theirs}) => theirs.seconds) ?? NaN,
    ratio: median(pairs, ({ours, theirs}) => theirs.seconds / ours.seconds) ?? NaN,
    megabytes: Math.max(...pairs.map(({ours}) => ours.megabytes)),
    task: Math.max(...pairs.map(({ours}) => ours.task)),
    R: pairs[0].ours.R,
    gap: Math.abs(pairs[0].ours.R / pairs[0].theirs.R - 1),
  };
}

export async function measureWorkbench(site: string): Promise<Row[]> {
  const [folder, url] = [mkdtempSync(join(tmpdir(), "kalman-bench-")), `${site}workbench.html?model=trend`];
  const long = await sideBySide(url, writeRecord(folder, 1e6), 1e6, [1, 1e-4]);
  const rows = [
    measured("workbench, seconds to smooth a million rows", long.seconds),
    measured("statsmodels, seconds", long.theirs),
    measured("its time over ours", long.ratio, long.ratio >= TARGETS.smoothing),
    measured("peak MB", long.megabytes, long.megabytes <= TARGETS.megabytes),
    measured("longest task on the page meanwhile, ms", long.task, long.task <= TARGETS.task),
  ];
  for (const quiet of [0, 10_000]) {
    const fit = await sideBySide(`${url}&fit=true`, writeRecord(folder, 1e5, quiet), 1e5, []);
    rows.push(
      measured(`seconds to fit 100,000 rows${quiet ? " that begin quietly" : ""}`, fit.seconds),
      measured("statsmodels, seconds", fit.theirs),
      measured("its time over ours", fit.ratio, fit.ratio >= TARGETS.fitting),
      measured("the share by which the two R differ", fit.gap, fit.gap <= TARGETS.sameR),
    );
  }
  rmSync(folder, {recursive: true});
  return rows;
}
