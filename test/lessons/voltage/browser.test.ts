import {expect, it} from "vitest";
import {expectClosedForm} from "../../browser/closed-form.js";
import {open} from "../../browser/session.js";

it("has its verdicts on the reproductions page", async () => {
  const page = await open("reproductions.html");
  expect(await page.locator("tr", {hasText: "variance after 50 readings"}).first().innerText()).toMatch(
    /0\.000339.*Differs/s,
  );
});

it("computes the closed form from a link", () =>
  expectClosedForm("voltage.html?Q=0&R=0.0123456789&P0=1&x0=0&truth=2&noise=0&steps=1&seed=7", {
    estimate: 2 / 1.0123456789,
    K: 1 / 1.0123456789,
    P: 0.0123456789 / 1.0123456789,
    steadyP: 0,
  }));
