import {expect, it} from "vitest";
import {OFFLINE, startPreview} from "./preview-server.js";
import {defects, open, output} from "./session.js";

it("serves a working lesson and the licences from the preview server, on loopback and with no network", async () => {
  const {base, log} = await startPreview({env: OFFLINE});
  const page = await open("voltage.html", {base});
  expect(await output(page, "P")).toBeCloseTo(3.392108e-4, 9);
  expect(await defects(page)).toEqual([]);
  expect(await page.evaluate(async () => (await document.fonts.load('16px "Source Serif 4 Variable"')).length)).toBe(1);

  const licences = await fetch(await page.getByRole("link", {name: "work by others"}).evaluate(({href}) => href));
  expect(licences.headers.get("content-type")).toMatch(/^text\/plain/);
  expect(await licences.text()).toMatch(/^mathjs \d[^]*^maplibre-gl$/m);
  expect(log()).not.toMatch(/npm:.*→|Error/);
});
