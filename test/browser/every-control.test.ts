// Too slow for `npm test`: run `npm run test:controls` after changing a lesson.
import {describe, expect, it} from "vitest";
import {defects, open, pagesWithFigures} from "./session.js";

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

describe.each(pagesWithFigures)("%s", (path) => {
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
});
