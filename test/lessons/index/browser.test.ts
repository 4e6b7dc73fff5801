import {expect, it} from "vitest";
import {centreOf} from "../../browser/gestures.js";
import {open} from "../../browser/session.js";

it("chases the pointer on the home page", async () => {
  const page = await open("index.html", {reducedMotion: "no-preference"});
  const field = await centreOf(page.locator(".chase svg.chart"));
  const gap = async () => {
    await page.mouse.move(field.x + 150, field.y);
    const estimate = await centreOf(page.locator(".chase svg.chart > svg > path").last());
    return Math.hypot(estimate.x - field.x - 150, estimate.y - field.y);
  };
  await expect.poll(gap).toBeLessThan(20);
});
