import {expect, it} from "vitest";
import {open} from "../../browser/session.js";

it("has its verdicts on the reproductions page", async () => {
  const page = await open("reproductions.html");
  expect(await page.locator("tr", {hasText: "variance after 50 readings"}).first().innerText()).toMatch(
    /0\.000339.*Differs/s,
  );
});
