// Measures each built lesson in Chromium: its weight, and how long a slider move takes to reach the screen.
import {cpus} from "node:os";
import {gzipSync} from "node:zlib";
import {quantile} from "d3";
import type {Page} from "playwright-core";
import {launchBrowser} from "../tools/browser.js";
import {course} from "../tools/course.js";
import {serveBuiltSite} from "../tools/static-server.js";
import {measureAcoustic} from "./acoustic.js";
import {measureMonteCarlo, measureScaat} from "./long-runs.js";

const TARGETS = {median: 17, p95: 50, progress: 100, kilobytes: 350};
const MOVES = 40;

interface Timing {
  readonly times: number[];
  readonly usesWorker: boolean;
}

/**
 * Runs in the page. Each move is timed through its input handlers and the whole of the frame that draws it, so the
 * time holds the filter, the redraw, layout and paint, but no idle wait for the display. A figure that
 * is still busy then is timed until it is done, or until its progress bar is up.
 */
async function timeMoves(slider: HTMLInputElement, moves: number): Promise<Timing> {
  const figure = slider.closest("figure") as HTMLElement;
  const [start, min, max] = [slider.value, Number(slider.min), Number(slider.max)];
  const times: number[] = [];
  let usesWorker = false;
  for (let i = 1; i <= moves + 1; i++) {
    let began = 0;
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    // This callback and the figure's own then run in the same frame, one after the other.
    requestAnimationFrame(() => (began += performance.now()));
    const before = performance.now();
    slider.value = i > moves ? start : String(min + (max - min) * (0.5 + 0.45 * Math.sin(i / 4)));
    slider.dispatchEvent(new Event("input", {bubbles: true}));
    began -= performance.now() - before;
    const moved = figure.ariaBusy === "true";
    let showsProgress: boolean;
    do {
      await new Promise(requestAnimationFrame);
      await new Promise((resolve) => setTimeout(resolve));
      showsProgress = !!figure.querySelector("progress:not([hidden])");
    } while (figure.ariaBusy === "true" && !showsProgress);
    usesWorker ||= showsProgress;
    if (moved) times.push(performance.now() - began);
  }
  return {times, usesWorker};
}

const settled = (page: Page): Promise<unknown> =>
  page.waitForFunction("!document.querySelector('[aria-busy=true]')", null, {timeout: 120_000});

async function measureFigures(page: Page, route: string): Promise<Record<string, string | number>[]> {
  const rows = [];
  for (const figure of await page.locator("figure").all()) {
    await figure.locator(".figure-plot").scrollIntoViewIfNeeded();
    if (await figure.locator(".scene").count()) await figure.locator(".scene canvas").first().waitFor();
    const timings: Timing[] = [];
    for (const slider of await figure.locator("input[type=range]:visible").all()) {
      await settled(page);
      timings.push(await slider.evaluate(timeMoves, MOVES));
    }
    if (timings.length === 0) continue;
    const [median, p95] = [0.5, 0.95].map(
      (p) =>
        quantile(
          timings.flatMap(({times}) => times),
          p,
        ) ?? NaN,
    );
    const usesWorker = timings.some((timing) => timing.usesWorker);
    const met = usesWorker ? p95 <= TARGETS.progress : median <= TARGETS.median && p95 <= TARGETS.p95;
    rows.push({
      figure: `${route} ${await figure.getAttribute("data-figure")}${usesWorker ? " (to progress bar)" : ""}`,
      "median ms": Number(median.toFixed(1)),
      "95th ms": Number(p95.toFixed(1)),
      target: met ? "met" : "MISSED",
    });
  }
  return rows;
}

const [site, browser] = await Promise.all([serveBuiltSite(), launchBrowser()]);
const asked = process.argv.slice(2);
const routes = asked.length > 0 ? asked : course.flatMap(({lessons}) => lessons.map(({route}) => route));
const [weights, speeds]: Record<string, string | number>[][] = [[], []];

for (const route of routes) {
  const page = await browser.newPage({viewport: {width: 1280, height: 800}});
  const scripts = new Map<string, Promise<Buffer>>();
  page.on("response", (response) => {
    if (response.url().endsWith(".js") && !scripts.has(response.url())) scripts.set(response.url(), response.body());
  });
  await page.goto(`${site.url}${route}.html`);
  await settled(page);
  const bytes = (await Promise.all(scripts.values())).reduce((total, body) => total + gzipSync(body).length, 0);
  weights.push({
    page: route,
    "gzipped JavaScript kB": Math.round(bytes / 1000),
    target: bytes <= 1000 * TARGETS.kilobytes ? "met" : "MISSED",
  });
  speeds.push(...(await measureFigures(page, route)));
  await page.close();
}

console.log(`${cpus().length} × ${cpus()[0].model}, Chromium ${browser.version()}`);
console.table(weights);
console.table(speeds);
if (routes.includes("acoustic-tracking")) console.table(await measureAcoustic(browser));
if (routes.includes("scaat")) console.table(await measureScaat(browser));
if (routes.includes("head-tracking")) console.table(await measureMonteCarlo(browser, site.url));
await browser.close();
site.close();
