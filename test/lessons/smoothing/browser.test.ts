import {expect, it} from "vitest";
import {centreOf} from "../../browser/gestures.js";
import {open, settled} from "../../browser/session.js";

it("paints a gap with the mouse, erases part of it, and explains years that it cannot read", async () => {
  const page = await open("smoothing.html?gaps=");
  const figure = page.locator("#figure-gaps");
  await figure.scrollIntoViewIfNeeded();
  const {y} = await centreOf(figure.locator("svg.chart"));
  const stroke = async (...years) => {
    const [from, to] = await Promise.all(years.map((year) => centreOf(figure.locator(".chart-tick", {hasText: year}))));
    await page.mouse.move(from.x, y);
    await page.mouse.down();
    await page.mouse.move(to.x, y, {steps: 5});
    await page.mouse.up();
    await settled(page);
  };
  await stroke("1900", "1980");
  await stroke("1940", "1920");
  const box = figure.getByRole("textbox");
  expect(await box.inputValue()).toBe("1900-1919,1941-1980");
  await box.fill("1900-1910, the war");
  await settled(page);
  expect(await figure.getByRole("alert").innerText()).toContain("“the war”");
});
