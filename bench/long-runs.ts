// Measures the long runs of the orientation lessons in Chromium: speed, the use of two cores, and memory.
import {median} from "d3";
import {buildSync} from "esbuild";
import type {Browser, Page} from "playwright-core";
import {measured, type Row} from "./report.js";

const TARGETS = {timesRealTime: 30, twoCores: 1.6, memory: 1.05};
const SECONDS = 180;
const RUNS = {timed: 80, paper: 2000};
const ROUNDS = 3;

/** The time includes the simulation and the scoring. */
async function scaatSpeed(browser: Browser): Promise<number> {
  const [{text}] = buildSync({
    entryPoints: ["components/lessons/scaat/race.ts"],
    bundle: true,
    globalName: "scaat",
    write: false,
  }).outputFiles;
  const page = await browser.newPage();
  await page.addScriptTag({content: text});
  const race = {seed: 1, walk: 0, seconds: SECONDS, pace: 1, methods: ["calibrated"], stretch: 10_000, recorded: 0};
  const began = performance.now();
  await page.evaluate(`scaat.runHere(${JSON.stringify(race)}).then(() => {})`);
  const seconds = (performance.now() - began) / 1000;
  await page.close();
  return SECONDS / seconds;
}

const settled = (page: Page, within = ""): Promise<unknown> =>
  page.waitForFunction(`!document.querySelector("${within}[aria-busy=true]")`, null, {timeout: 600_000, polling: 50});

/** Runs the head tracker's table. The heap is the page's, after a collection, once nine tenths of the runs are in. */
async function runTable(
  browser: Browser,
  site: string,
  cores: number,
  runs: number,
): Promise<{seconds: number; result: string; heap: number}> {
  const page = await browser.newPage();
  await page.addInitScript(`Object.defineProperty(navigator, "hardwareConcurrency", {value: ${cores}})`);
  await page.goto(`${site}head-tracking.html?runs=4&seed=2`);
  await settled(page);
  const [figure, session] = [page.locator("#figure-table"), await page.context().newCDPSession(page)];
  await figure.scrollIntoViewIfNeeded();
  await figure.locator("input[type=number][name=runs]").fill(String(runs));
  const began = performance.now();
  await page.waitForFunction(
    `Number(document.querySelector("#figure-table [data-live=runs]").textContent) >= ${0.9 * runs}`,
    null,
    {
      timeout: 600_000,
      polling: 100,
    },
  );
  await session.send("HeapProfiler.collectGarbage");
  const {usedSize: heap} = await session.send("Runtime.getHeapUsage");
  await settled(page, "#figure-table");
  const seconds = (performance.now() - began) / 1000;
  const result = `${await figure.locator("output").getAttribute("data-value")} ${await figure.locator(".figure-notes").innerText()}`;
  await page.close();
  return {seconds, result, heap};
}

export async function measureScaat(browser: Browser): Promise<Row[]> {
  const speed = await scaatSpeed(browser);
  return [measured("SCAAT with autocalibration, times real time", speed, speed >= TARGETS.timesRealTime)];
}

export async function measureMonteCarlo(browser: Browser, site: string): Promise<Row[]> {
  // Taking turns spreads the machine's slow spells over both.
  const pairs = [];
  for (let round = 0; round < ROUNDS; round++)
    pairs.push([await runTable(browser, site, 1, RUNS.timed), await runTable(browser, site, 2, RUNS.timed)]);
  const speedUp = median(pairs, ([one, two]) => one.seconds / two.seconds) ?? NaN;
  const isSame = new Set(pairs.flat().map(({result}) => result)).size === 1;
  const [few, many] = [await runTable(browser, site, 2, RUNS.paper / 10), await runTable(browser, site, 2, RUNS.paper)];
  const growth = many.heap / few.heap;
  return [
    measured("head table, speed-up on two cores", speedUp, speedUp >= TARGETS.twoCores),
    measured("the same numbers on both (1 is yes)", Number(isSame), isSame),
    measured(`seconds for ${RUNS.paper} runs`, many.seconds),
    measured("heap with ten times the runs, as a ratio", growth, growth <= TARGETS.memory),
  ];
}
