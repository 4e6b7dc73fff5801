import {readFileSync} from "node:fs";
import {describe, expect, it} from "vitest";
import {loadLesson} from "../support/lessons.js";
import {defects, open, pages, query, settled} from "./session.js";

const CONTROLS = ".figure-stage :is(input:not([type=number]), select, .control button)";

/** What a figure shows, leaving out the controls themselves. */
const picture = (figure) =>
  figure
    .locator(".charts, .figure-notes, .figure-outputs")
    .evaluateAll((parts) => parts.map((part) => part.innerHTML).join());

/**
 * Waits for a figure. A long run is stopped, as a reader might stop it, once it has drawn something new: 2,000 runs
 * would take many minutes. long-runs.test.ts follows such runs to their end.
 */
const settledOrStopped = (figure) =>
  figure.evaluate(async (node) => {
    const drawing = () => [...node.querySelectorAll(".charts")].map((part) => part.innerHTML).join();
    const [before, began] = [drawing(), performance.now()];
    while (node.ariaBusy === "true") {
      await new Promise((resolve) => setTimeout(resolve, 10));
      if (performance.now() - began > 600 && drawing() !== before)
        node.querySelector("progress:not([hidden]) ~ .figure-stop")?.click();
    }
  });

/** Moves a control through its ends or options, calling `inspect` at each, and then puts it back. */
async function exercise(control, inspect) {
  const {type, value, min, max, options} = await control.evaluate((node) => ({
    type: node.type,
    value: node.value,
    min: node.min,
    max: node.max,
    options: [...(node.options ?? [])].map((option) => option.value),
  }));
  const set = (to) =>
    control.evaluate((node, text) => {
      node.value = text;
      for (const name of ["input", "change"]) node.dispatchEvent(new Event(name, {bubbles: true}));
    }, to);
  if (type === "checkbox" || type === "button") {
    await control.click();
    await inspect();
    if (type === "checkbox") await control.click();
    return;
  }
  for (const to of {range: [min, max], "select-one": options, text: [`2 (${value})`]}[type]) {
    await set(to);
    await inspect();
  }
  await set(value);
}

describe.each(pages.filter((path) => readFileSync(`dist/${path}`, "utf8").includes("<figure")))("%s", (path) => {
  it("has controls that all change their figure, and stay finite at both ends and in every preset", async () => {
    const page = await open(path);
    for (const figure of await page.locator("figure").all()) {
      const id = await figure.getAttribute("id");
      const controls = await figure.locator(CONTROLS).all();
      const idle = new Set(controls);
      const reset = figure.getByRole("button", {name: "Reset"});

      // A control may show, or matter, only in some presets.
      for (const preset of [reset, ...(await figure.locator(".presets button").all())]) {
        await preset.click();
        await figure.locator(".figure-plot").scrollIntoViewIfNeeded();
        await settledOrStopped(figure);
        expect(await defects(page), `${id}: ${await preset.innerText()}`).toEqual([]);
        for (const control of idle) {
          if (!(await control.isVisible())) continue;
          await settledOrStopped(figure);
          const before = await picture(figure);
          await exercise(control, async () => {
            await settledOrStopped(figure);
            expect(await defects(page), page.url()).toEqual([]);
            if ((await picture(figure)) !== before) idle.delete(control);
          });
        }
      }
      expect(await Promise.all([...idle].map((control) => control.evaluate((node) => node.outerHTML))), id).toEqual([]);
      await reset.click();
    }
  });

  it("has handles that answer to the keyboard, and restores itself from its address with no new history", async () => {
    const page = await open(path);
    for (const handle of await page.locator(".handle").all()) {
      const before = await handle.getAttribute("aria-valuetext");
      const figure = page.locator("figure").filter({has: handle.page().locator(":focus")});
      await handle.press("Shift+ArrowLeft");
      await expect
        .poll(() => handle.getAttribute("aria-valuetext"), {message: await handle.getAttribute("aria-label")})
        .not.toBe(before);
      await figure.getByRole("button", {name: "Reset"}).click();
      await settled(page);
    }

    const history = await page.evaluate(() => window.history.length);
    const sliders = await page.locator("figure").first().locator("input[type=range]:visible").all();
    for (const slider of sliders) await slider.press("ArrowLeft");
    await settled(page);
    await expect.poll(() => Object.keys(query(page))).toHaveLength(sliders.length);
    expect(await page.evaluate(() => window.history.length)).toBe(history);

    const state = (tab) =>
      tab.$$eval(".figure-stage :is(input, select, output), [data-live]:not([data-live^=timed_])", (nodes) =>
        nodes.map((node) => node.dataset.value ?? node.value ?? node.textContent),
      );
    expect(await state(await open(page.url()))).toEqual(await state(page));
  });

  it("names each garbled key of a link, as text, and still runs", async () => {
    const {parameters} = await loadLesson(path.replace(".html", ""));
    const keys = Object.keys(parameters).filter((key) => parameters[key].kind !== "text");
    const page = await open(`${path}?${new URLSearchParams(keys.map((key) => [key, "<img src=x>"]))}`);
    const notices = await page.locator("[role=alert] li").allInnerTexts();
    expect(notices.map((notice) => notice.split(":")[0]).sort()).toEqual(keys.sort());
    expect(await page.locator("img").count()).toBe(0);
    expect(await defects(page)).toEqual([]);
  });
});
