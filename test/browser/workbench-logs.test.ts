import {expect, it} from "vitest";
import {linesFrom, walk} from "../support/workbench.js";
import {defects, open, output, query, settled} from "./session.js";
import {give} from "./workbench-page.js";

async function press(page, name) {
  await page.getByRole("button", {name}).first().click();
  await settled(page);
}
async function choose(page, label, option) {
  await page.getByLabel(label, {exact: true}).selectOption(option);
  await settled(page);
}
const understood = (page) => page.locator(".bench-understood").innerText();
const questions = (page) => page.locator("#figure-estimate .bench-question").count();

it("says what it understood, asks about a clock, and keeps the answer", async () => {
  const page = await open("workbench.html");
  await give(
    page,
    linesFrom("timestamp,a,b", 21, (k, noise) => [2e8 + 5e4 * k, noise(), noise()].join()),
  );
  expect(await understood(page)).toContain("21 rows over 1 s, at 20 Hz");
  expect([await output(page, "duration"), await questions(page)]).toEqual([1, 1]);
  await press(page, "Milliseconds");
  await page.reload();
  expect([await output(page, "duration"), await questions(page), query(page)]).toEqual([
    1000,
    0,
    {clock: "ms-elapsed"},
  ]);
  expect(await defects(page)).toEqual([]);
});

it("brings the filtered column into view on a phone, and asks about a doubtful one", async () => {
  const page = await open("workbench.html");
  await page.setViewportSize({width: 375, height: 700});
  await give(
    page,
    linesFrom("time_s,device_id,sequence_number,rssi,pressure", 21, (k, noise) => [k, 7, k, noise(), noise()].join()),
  );
  const box = await page.locator(".bench-preview").first().boundingBox();
  const cell = await page.locator(".bench-preview th", {hasText: "pressure"}).boundingBox();
  expect(cell.x).toBeGreaterThanOrEqual(box.x);
  expect(cell.x + cell.width).toBeLessThanOrEqual(box.x + box.width + 1);
  await press(page, "“rssi”");
  expect([await understood(page), await questions(page)]).toEqual([expect.stringContaining("Filtering: rssi."), 0]);
});

it("changes one column for one choice, and not the unit of time", async () => {
  const page = await open("workbench.html");
  await give(
    page,
    linesFrom("millis,a,b", 21, (k, noise) => [50 * k, noise(), noise()].join()),
  );
  await choose(page, "Use of a", "Control input");
  expect(await page.getByLabel("Use of b").inputValue()).toBe("");
  await choose(page, "Use of b", "Value");
  expect(query(page)).toEqual({time: "millis", values: "b", inputs: "a", clock: "ms-elapsed"});
});

it("offers the other tags, the other ids, and a place for too few names", async () => {
  const page = await open("workbench.html");
  await give(
    page,
    linesFrom("", 12, (k, noise) => [`A,${k},${noise()}`, `B,${k}.5,${noise(50)},${noise()}`]),
  );
  await choose(page, "Track", "B");
  expect(await understood(page)).toMatch(/^12 rows.*Track: B\..*Filtering: B 1\.$/);

  await give(
    page,
    linesFrom("t,id,v", 12, (k, noise) => [1, 2].map((id) => [k, id, noise(100 * id)].join())),
  );
  await press(page, "Only “2”");
  expect([Math.round((await output(page, "lastEstimate")) / 100), await questions(page)]).toEqual([2, 0]);
  await choose(page, "Series, by id", "Each in its own columns");
  expect(await understood(page)).toContain("Filtering: 1 v.");

  await give(
    page,
    linesFrom("a,b", 12, (k, noise) => [k, noise(), noise()].join()),
  );
  await press(page, "They name the last 2");
  expect([await understood(page), await questions(page)]).toEqual([expect.stringContaining("Filtering: a."), 0]);
});

it("fuses a speed at one click", async () => {
  const page = await open("workbench.html");
  await give(
    page,
    linesFrom("t,east,north,speed", 30, (k, noise) => [k, noise(3 * k), noise(4 * k), noise(5, 0.1)].join()),
  );
  await choose(page, "Use of speed", "Value");
  expect(await page.locator("#figure-estimate").innerText()).toContain("“speed” is not a height");
  await press(page, "Write that model");
  expect([await understood(page), await page.getByRole("alert").count()]).toEqual([
    expect.stringContaining("east, north, speed"),
    0,
  ]);
});

it("shows fitted constants in their box, and keeps the file through the tilt example", async () => {
  const page = await open("workbench.html?model=level");
  await give(page, walk(200).data);
  await press(page, "Edit this model’s equations");
  await press(page, /^Fit$/);
  const box = page.locator("textarea[name=constants]");
  const R = await output(page, "fittedR");
  expect(await box.inputValue()).toBe(`Q = ${await output(page, "fittedQ")}\nR = ${R}`);
  await box.fill((await box.inputValue()).replace(/Q = .*/, "Q = 3"));
  await settled(page);
  expect([await output(page, "fittedQ"), await output(page, "fittedR"), query(page).fit]).toEqual([3, R, undefined]);

  const before = query(page);
  await press(page, "Example: tilt");
  const [tab] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByRole("link", {name: "with its own data"}).click(),
  ]);
  await tab.waitForLoadState();
  expect([await output(tab, "rows"), await output(page, "rows"), query(page)]).toEqual([652, 200, before]);
});
