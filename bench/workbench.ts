// Times the workbench in Chromium, from choosing a file to its drawn result, at two lengths of record.
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {seededRandom} from "../components/math/random.js";
import {sequence} from "../components/math/vector.js";
import {launchBrowser} from "../tools/browser.js";
import {watchPage, type Watched} from "./in-page.js";
import {measured, type Row} from "./report.js";

const TARGETS = {ratio: 12, megabytes: 1000, task: 100};

/** The most memory that any page process has held, workers included. Only Linux keeps that figure. */
function peakMegabytes(processes: readonly {type: string; id: number}[]): number {
  if (process.platform !== "linux") return NaN;
  const peaks = processes
    .filter(({type}) => type === "renderer")
    .map(({id}) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]);
  return (Math.max(...peaks.map(Number)) * 1024) / 1e6;
}

async function openRecord(
  url: string,
  folder: string,
  rows: number,
): Promise<{seconds: number; megabytes: number; task: number}> {
  const {normal} = seededRandom(1);
  const file = join(folder, `${rows}.csv`);
  writeFileSync(
    file,
    `time,value\n${sequence(rows, (k) => `${(k / 100).toFixed(2)},${(10 * Math.sin(k / 5000) + normal()).toFixed(4)}\n`).join("")}`,
  );
  const browser = await launchBrowser();
  const page = await browser.newPage();
  await page.addInitScript(`window.__name = (f) => f; window.watched = (${watchPage})();`);
  await page.goto(`${url}workbench.html?model=trend`);
  await page.locator("output[name=rows]").waitFor();
  await page.waitForTimeout(500);
  await page.evaluate("watched.longestTask = 0");
  const began = performance.now();
  await page.locator("input[type=file]").first().setInputFiles(file);
  await page.locator(`output[name=rows][data-value="${rows}"]`).waitFor({timeout: 300_000});
  const seconds = (performance.now() - began) / 1000;
  const {processInfo} = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const result = {
    seconds,
    megabytes: peakMegabytes(processInfo),
    task: (await page.evaluate<Watched>("watched")).longestTask,
  };
  await browser.close();
  return result;
}

export async function measureWorkbench(url: string): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "kalman-bench-"));
  const [short, long] = [await openRecord(url, folder, 1e5), await openRecord(url, folder, 1e6)];
  rmSync(folder, {recursive: true});
  const ratio = long.seconds / short.seconds;
  return [
    measured("workbench, seconds for 100,000 rows", short.seconds),
    measured("seconds for a million", long.seconds),
    measured("their ratio", ratio, ratio <= TARGETS.ratio),
    measured("peak MB for a million", long.megabytes, long.megabytes <= TARGETS.megabytes),
    measured("longest task on the page meanwhile, ms", long.task, long.task <= TARGETS.task),
  ];
}
