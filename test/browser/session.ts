import {afterAll, beforeAll, expect, inject, onTestFinished} from "vitest";
import {CATCH_UP} from "../../components/kit/page/print.js";
import {launchBrowser} from "../../tools/browser.js";
import {findDefects} from "./defects.js";

export const site = inject("site");

export {pages, pagesWithFigures} from "./pages.js";

let browser;
// No name resolves, so a stray request goes nowhere. That costs far less than intercepting every request.
beforeAll(
  async () => void (browser = await launchBrowser(["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"])),
);
afterAll(() => browser.close());

/** Waits for everything that matches `selector`; by default, for all but the figures that are off screen. */
export function settled(page, selector) {
  // The workbench has one computation for the whole page, which its first figure reports wherever that is.
  function isIdle(wanted) {
    const isAway = (node) =>
      node.matches("figure") &&
      (node.getBoundingClientRect().bottom < 0 || node.getBoundingClientRect().top > innerHeight);
    if (document.querySelector("main observablehq-loading")) return false;
    return [...document.querySelectorAll(`${wanted ?? ""}[aria-busy=true]`)].every(
      (node) => !wanted && isAway(node) && !node.matches("#figure-estimate"),
    );
  }
  return page.waitForFunction(isIdle, selector, {timeout: 300_000});
}

export async function caughtUp(page) {
  await page.evaluate((name) => dispatchEvent(new Event(name)), CATCH_UP);
  await settled(page, "*");
}

/** Opens a page and waits for its numbers. The test fails if the page logs an error or reaches outside the site. A concurrent test must pass its context. */
export async function open(path, {base = site, before = async () => {}, test = {onTestFinished}, ...options} = {}) {
  const context = await browser.newContext({viewport: {width: 1280, height: 900}, reducedMotion: "reduce", ...options});
  context.setDefaultTimeout(120_000);
  const page = await context.newPage();
  const [problems, requests] = [[], []];
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  context.on("request", (request) => requests.push(request.url()));
  test.onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
    expect(requests.filter((url) => !url.startsWith(base) && !/^(blob|data):/.test(url))).toEqual([]);
  });
  await before(page);
  await page.goto(new URL(path, base).href);
  await settled(page, "*");
  return Object.assign(page, {requests});
}

/** A figure that is off screen is not kept current, so this brings it into view first. */
export async function output(page, name) {
  await settled(page);
  const node = page.locator(`output[name=${name}]`);
  await node.evaluate((element) => element.closest("figure")?.scrollIntoView({block: "nearest"}));
  await settled(page);
  return Number(await node.getAttribute("data-value"));
}

export const query = (page) => Object.fromEntries(new URL(page.url()).searchParams);
export const defects = (page) => page.evaluate(findDefects, undefined);
