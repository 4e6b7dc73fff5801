import {expect, it} from "vitest";
import {open, output} from "../../browser/session.js";

it("compares the hand trackers from a link", async () => {
  const page = await open("hand-tracking.html?scenario=cold-start&runs=100&seed=1");
  expect((await output(page, "ukfRmse")) / (await output(page, "ekfRmse"))).toBeLessThan(0.6);
});

it("has its verdicts on the reproductions page", async () => {
  const page = await open("reproductions.html");
  expect(await page.locator("tr", {hasText: "mean squared error, with a bounding box"}).first().innerText()).toMatch(
    /28%.*Not tested/s,
  );
  expect(await page.locator("tr", {hasText: "mean squared error, with velocity noise"}).first().innerText()).toMatch(
    /higher.*Differs/s,
  );
  expect(await page.locator("#main-claims li", {hasText: "has a jump"}).innerText()).toMatch(
    /Matched by choice.*Chosen from several.*the gain is −\d+%/s,
  );
});

it("follows a link to one text's table, which is made after the page opens", async () => {
  const page = await open("reproductions.html#claims-hand");
  await expect.poll(async () => Math.abs((await page.locator("#claims-hand").boundingBox()).y)).toBeLessThan(200);
});
