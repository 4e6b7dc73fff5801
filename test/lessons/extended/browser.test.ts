import {expect, it} from "vitest";
import {open} from "../../browser/session.js";

it("differentiates a typed reading, and names the fault in a bad one", async () => {
  const page = await open("extended.html");
  const box = page.locator("input[name=h1]");
  await box.fill("sin(x) y");
  const figure = page.locator("figure", {has: box});
  await expect.poll(() => figure.locator(".figure-plot annotation").allTextContents().then(String)).toMatch(/\\cos/);
  await box.fill("floor(x)");
  await expect.poll(() => figure.locator("[role=alert]").innerText()).toContain("calls floor");
  expect(await box.inputValue()).toBe("floor(x)");
});
