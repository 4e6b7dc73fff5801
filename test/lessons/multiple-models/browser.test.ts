import {expect, it} from "vitest";
import {open} from "../../browser/session.js";

it("gives the same comparison from the build as from the workers", async () => {
  const text = (page) => page.locator("#figure-standings .figure-notes").innerText();
  const built = await open("multiple-models.html");
  // A floor that differs in the last digit changes nothing visible, but is not the default.
  const computed = await open("multiple-models.html?floor=0.010000000001");
  expect([built.workers().length, computed.workers().length > 0]).toEqual([0, true]);
  expect(await text(computed)).toBe(await text(built));
});
