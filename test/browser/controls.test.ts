import {describe, expect, it} from "vitest";
import {loadLesson} from "../support/lessons.js";
import {defects, open, pagesWithFigures, query, settled} from "./session.js";

describe.each(pagesWithFigures)("%s", (path) => {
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
    for (const slider of sliders)
      await slider.press((await slider.evaluate(({value, min}) => value === min)) ? "ArrowRight" : "ArrowLeft");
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
