import {expect} from "vitest";
import {open, output} from "./session.js";

/** Opens a link, whose named outputs must have these values. */
export async function expectClosedForm(path, expected) {
  const page = await open(path);
  for (const [name, value] of Object.entries(expected)) expect(await output(page, name), name).toBeCloseTo(value, 11);
  expect(await page.locator("[role=alert]").count()).toBe(0);
}
