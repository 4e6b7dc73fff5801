import {readdirSync, readFileSync} from "node:fs";
import {afterAll, beforeAll, expect, inject, onTestFinished} from "vitest";
import {launchBrowser} from "../../tools/browser.js";

export const site = inject("site");

/** Every page of the built site, so that a new lesson is tested without being listed. */
export const pages = readdirSync("dist").filter((name) => name.endsWith(".html"));
export const pagesWithFigures = pages.filter((path) => readFileSync(`dist/${path}`, "utf8").includes("<figure"));

let browser;
// No name resolves, so a stray request goes nowhere. That costs far less than intercepting every request.
beforeAll(
  async () => void (browser = await launchBrowser(["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"])),
);
afterAll(() => browser.close());

export function settled(page, within = "") {
  return page.waitForFunction((selector) => !document.querySelector(`${selector}[aria-busy=true]`), within, {
    timeout: 120_000,
  });
}

/** Opens a page and waits for its numbers. The test fails if the page logs an error or reaches outside the site. */
export async function open(path, {base = site, before = async () => {}, ...options} = {}) {
  const context = await browser.newContext({viewport: {width: 1280, height: 900}, reducedMotion: "reduce", ...options});
  const page = await context.newPage();
  const [problems, requests] = [[], []];
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on("request", (request) => requests.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
    expect(requests.filter((url) => !url.startsWith(base) && !/^(blob|data):/.test(url))).toEqual([]);
  });
  await before(page);
  await page.goto(new URL(path, base).href);
  await settled(page);
  return Object.assign(page, {requests});
}

export async function output(page, name) {
  await settled(page);
  return Number(await page.locator(`output[name=${name}]`).getAttribute("data-value"));
}

export const query = (page) => Object.fromEntries(new URL(page.url()).searchParams);

/** Whatever a reader would see as broken. */
export function defects(page) {
  return page.evaluate(() => {
    const found = [...document.querySelectorAll(".observablehq--error, .katex-error")].map((node) => node.textContent);
    for (const node of document.querySelectorAll("[data-live], output, .player-status, .figure-warning, svg text")) {
      if (/NaN|Infinity|undefined|^…$/.test(node.textContent)) found.push(`${node.outerHTML} is not a number`);
    }
    for (const figure of document.querySelectorAll("figure")) {
      const explained = !!figure.querySelector(".figure-warning");
      const outputs = [...figure.querySelectorAll("output")];
      if (!explained && outputs.some((node) => !Number.isFinite(Number(node.dataset.value))))
        found.push(`${figure.id} has an unexplained output`);
      const charts = [...figure.querySelectorAll("svg.chart")];
      const isBlank = (chart) =>
        ![...chart.querySelectorAll(":scope > svg > path")].some((path) => path.getAttribute("d"));
      if (charts.length === 0 || charts.some(isBlank)) found.push(`${figure.id} has a blank chart`);
    }
    return found;
  });
}
