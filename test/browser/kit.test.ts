import {readFileSync} from "node:fs";
import {expect, it} from "vitest";
import {defaults} from "../../components/kit/parameters/parameters.js";
import {formatNumber} from "../../components/kit/text/format.js";
import {averageErrors, errorBatches, parameters, sumErrors} from "../../components/lessons/voltage/experiment.js";
import {open, output, query, settled} from "./session.js";

const buttonIn = (scope, name) => scope.getByRole("button", {name, exact: true});

async function centreOf(locator) {
  const {x, y, width, height} = await locator.boundingBox();
  return {x: x + width / 2, y: y + height / 2};
}

it.each([
  [
    "position-fixes.html?z1=100&sigma1=2&z2=105&sigma2=1&u=3&sigmaW=0.5&dt=4&z3=119&sigma3=3",
    {
      fusedMean: 104,
      fusedVariance: 0.8,
      predictedMean: 116,
      predictedVariance: 1.8,
      gain: 1 / 6,
      finalMean: 116.5,
      finalVariance: 1.5,
    },
  ],
  [
    "voltage.html?Q=0&R=0.0123456789&P0=1&x0=0&truth=2&noise=0&steps=1&seed=7",
    {estimate: 2 / 1.0123456789, K: 1 / 1.0123456789, P: 0.0123456789 / 1.0123456789, steadyP: 0},
  ],
  [
    "sigma-points.html?transform=polar&range=10&sigmaRange=0.1&bearing=0&sigmaBearing=0.5&alpha=1&beta=2&kappa=1",
    {linearMeanX: 10, linearMeanY: 0, unscentedMeanX: (20 + 10 * Math.cos(Math.sqrt(0.75))) / 3, unscentedMeanY: 0},
  ],
  [
    "unit-circle.html?method=projection-linear&sigma=0.5&angle=2&kappa=1&root=eigen",
    {norm: 1, minorVariance: 0, majorVariance: Math.sinh(0.25)},
  ],
  ["gaussians.html?k=2", {ellipseMass: 1 - Math.exp(-2)}],
  ["numerics.html?P0=1e20&R=3", {shortP: 0, josephP: 3}],
])("computes the closed form for %s", async (path, expected) => {
  const page = await open(path);
  for (const [name, value] of Object.entries(expected)) expect(await output(page, name), name).toBeCloseTo(value, 11);
  expect(await page.locator("[role=alert]").count()).toBe(0);
});

it("follows a mouse drag through every redraw, in the figure, its inputs, the equations and the address", async () => {
  const page = await open("position-fixes.html");
  const handle = page.getByRole("slider", {name: "Your fix: position"});
  const from = await centreOf(handle);
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x - 100, from.y, {steps: 40});
  await page.mouse.up();
  await settled(page);
  expect(Math.abs((await centreOf(handle)).x - (from.x - 100))).toBeLessThan(3);
  const z1 = await page.locator("input[name=z1]").inputValue();
  await expect.poll(() => query(page).z1).toBe(z1);
  expect(await output(page, "fusedMean")).toBeCloseTo(0.2 * z1 + 12, 9);
  await page.locator("figure:has(mn[data-live=fusedMean])").scrollIntoViewIfNeeded();
  await settled(page);
  expect(Number(await page.locator("mn[data-live=fusedMean]").textContent())).toBeCloseTo(0.2 * z1 + 12, 2);
});

it("follows a touch drag without scrolling the page", async () => {
  const page = await open("position-fixes.html", {hasTouch: true, isMobile: true, viewport: {width: 375, height: 740}});
  const {x, y} = await centreOf(page.getByRole("slider", {name: "Your fix: position"}));
  const input = await page.context().newCDPSession(page);
  await input.send("Input.dispatchTouchEvent", {type: "touchStart", touchPoints: [{x, y}]});
  for (const step of [20, 40])
    await input.send("Input.dispatchTouchEvent", {type: "touchMove", touchPoints: [{x: x - step, y: y - step}]});
  await input.send("Input.dispatchTouchEvent", {type: "touchEnd", touchPoints: []});
  await expect.poll(() => Number(query(page).z1)).toBeLessThan(7);
  expect(await page.evaluate(() => scrollY)).toBe(0);
});

it("takes a typed number exactly, and explains one it cannot take", async () => {
  const page = await open("voltage.html");
  const figure = page.locator("#figure-run");
  const box = figure.locator("input[name=R]");
  await box.fill("0.0123456789");
  await expect.poll(() => query(page)).toEqual({R: "0.0123456789"});
  await box.fill("");
  await box.blur();
  expect(await figure.getByRole("alert").innerText()).toContain("needs a number. Using 0.0123456789");
  await box.fill("-4");
  await box.blur();
  expect(await figure.getByRole("alert").innerText()).toContain("“-4” is outside");
  await buttonIn(figure, "Reset").click();
  await expect.poll(() => query(page)).toEqual({});
  expect([await box.inputValue(), await figure.getByRole("alert").count()]).toEqual(["0.01", 0]);
});

it("applies a preset on the same noise, tells other figures, and copies the link", async () => {
  const page = await open("voltage.html?seed=7&Q=1", {permissions: ["clipboard-read", "clipboard-write"]});
  await page.getByRole("button", {name: "their fig. 4.7"}).click();
  await settled(page);
  await expect.poll(() => query(page)).toEqual({seed: "7", R: "0.0001"});
  expect(await page.locator("#figure-run .figure-warning").innerText()).toMatch(
    /loses the truth at step \d+.*R is far below/,
  );
  expect(await page.locator("#figure-stubborn .inherited").innerText()).toContain("Reading variance = 0.0001");
  await buttonIn(page.locator("#figure-cycle"), "Copy link").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(`${page.url()}#figure-cycle`);
});

it("steps, plays to the end and stops", async () => {
  const page = await open("voltage.html?moment=0&steps=2");
  const figure = page.locator("#figure-cycle");
  const status = () => figure.locator(".player-status").innerText();
  await buttonIn(figure, "Predict").click();
  await expect.poll(status).toMatch(/^Step 1, predicted/);
  await buttonIn(figure, "Correct").click();
  await expect.poll(status).toMatch(/^Step 1, corrected/);
  await buttonIn(figure, "Play").click();
  await expect.poll(status).toMatch(/^Step 2, corrected/);
  expect(await buttonIn(figure, "Play").isVisible()).toBe(true);
});

it("downloads the data and a picture that stands alone", async () => {
  const page = await open("voltage.html");
  const save = async (name) => {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      buttonIn(page.locator("#figure-run"), name).click(),
    ]);
    return readFileSync(await download.path(), "utf8");
  };
  const csv = await save("Data (CSV)");
  expect(csv.split("\n").filter((row) => row.includes(",reading,"))).toHaveLength(50);
  expect(csv).toContain(`,50,${await output(page, "estimate")},`);
  expect(await save("Image (SVG)")).toMatch(/^<svg xmlns[^]*stroke: rgb\(11, 105, 163\)[^]*Voltage \(V\)/);
});

it("shows progress in a worker, drops a superseded job, and gets what Node gets", async () => {
  const page = await open("voltage.html");
  const figure = page.locator("#figure-honesty");
  await figure.scrollIntoViewIfNeeded();
  await page.locator("#figure-run input[name=steps]").fill("200");
  await figure.locator("input[name=runs]").fill("20000");
  await figure.locator("progress").waitFor();
  expect(await figure.getAttribute("aria-busy")).toBe("true");
  await figure.locator("input[name=runs]").fill("300");
  await settled(page);
  const params = {...defaults(parameters), steps: 200, runs: 300};
  const expected = averageErrors(errorBatches(params).map(sumErrors), params).meanSquaredError.at(-1);
  expect(await figure.locator("[data-live=real]").innerText()).toBe(formatNumber(expected));
  expect(page.workers().length).toBeGreaterThan(0);
});

it("gives the same comparison from the build as from the workers", async () => {
  const text = (page) => page.locator("#figure-standings .figure-notes").innerText();
  const built = await open("multiple-models.html");
  // A floor that differs in the last digit changes nothing visible, but is not the default.
  const computed = await open("multiple-models.html?floor=0.010000000001");
  expect([built.workers().length, computed.workers().length > 0]).toEqual([0, true]);
  expect(await text(computed)).toBe(await text(built));
});

it("says when a figure has taken over another's settings, and undoes only those", async () => {
  const page = await open("position-fixes.html?z1=8");
  const [third, voyage] = [page.locator("#figure-third"), page.locator("#figure-voyage")];
  expect(await page.locator(".carry-over:visible").count()).toBe(0);
  await third.locator("input[name=sigmaW]").fill("0");
  await third.locator("input[name=z3]").fill("30");
  expect(await third.locator(".carry-over").isVisible()).toBe(false);
  expect(await voyage.locator(".carry-over").innerText()).toContain("from figure 4.");
  await voyage.getByRole("button", {name: "Start afresh"}).click();
  await expect.poll(() => query(page)).toEqual({z1: "8", z3: "30"});
  expect(await page.locator(".carry-over:visible").count()).toBe(0);
});

it("loads Plotly only when the 3-D view comes into sight", async () => {
  const page = await open("sigma-points.html");
  expect(page.requests.join()).not.toContain("plotly");
  await page.locator(".scene").scrollIntoViewIfNeeded();
  await page.locator(".scene-3d canvas").first().waitFor();
  expect(
    await page
      .locator(".scene-3d")
      .evaluate(({data}) => data.find(({name}) => name === "sigma points").x.filter((x) => x !== null).length),
  ).toBe(7);
});

it("sketches a 3-D view while its slider is dragged, and lets Plotly catch up afterwards", async () => {
  const page = await open("sigma-points.html");
  const figure = page.locator("#figure-spherical");
  await figure.locator(".scene").scrollIntoViewIfNeeded();
  await figure.locator("canvas").first().waitFor();
  const plotted = () => figure.locator(".scene-3d").evaluate(({data}) => data.at(-1).y[0]);
  const before = await plotted();
  const isSketched = await figure.evaluate(async (node) => {
    const slider = node.querySelector("input[type=range]");
    for (let moves = 0; moves < 20 && !node.querySelector(".scene-sketch").checkVisibility(); moves++) {
      slider.stepUp();
      slider.dispatchEvent(new Event("input"));
      while (node.ariaBusy === "true") await new Promise(requestAnimationFrame);
    }
    return node.querySelector(".scene-sketch").checkVisibility();
  });
  expect(isSketched).toBe(true);
  await figure.locator(".scene-sketch").waitFor({state: "hidden"});
  expect(await plotted()).toBeLessThan(before);
});

it("keeps a turn of a 3-D view that was made by touch", async () => {
  const page = await open("sigma-points.html", {hasTouch: true, viewport: {width: 375, height: 740}});
  const figure = page.locator("#figure-spherical");
  await figure.locator(".scene").scrollIntoViewIfNeeded();
  await figure.locator("canvas").first().waitFor();
  const eye = () => figure.locator(".scene-3d").evaluate(({layout}) => layout.scene.camera.eye.y);
  const [first, {x, y}] = [await eye(), await figure.locator(".scene").boundingBox()];
  const finger = await page.context().newCDPSession(page);
  for (const [i, type] of ["touchStart", "touchMove", "touchMove", "touchMove", "touchEnd"].entries()) {
    const touchPoints = type === "touchEnd" ? [] : [{x: x + 100 + 30 * i, y: y + 220}];
    await finger.send("Input.dispatchTouchEvent", {type, touchPoints});
  }
  await figure.locator("input[name=sigmaBearing]").fill("0.6");
  await settled(page);
  expect(Math.abs((await eye()) - first)).toBeGreaterThan(0.1);
});

it("keeps the flat view where there is no WebGL", async () => {
  const page = await open("sigma-points.html", {
    before: (tab) => tab.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null)),
  });
  await page.locator(".scene").scrollIntoViewIfNeeded();
  await expect.poll(() => page.locator(".scene-status").innerText()).toContain("no WebGL");
  expect(await page.locator(".scene svg.chart").isVisible()).toBe(true);
  await page.getByLabel("Look from", {exact: true}).selectOption("the side");
  expect(await page.locator(".scene .chart-axis-label").allTextContents()).toEqual([
    expect.stringMatching(/^z/),
    expect.stringMatching(/^y/),
  ]);
});

it("runs a typed formula, and keeps a refused one in its box as text", async () => {
  const page = await open("sigma-points.html?transform=formula&meanA=1&sigmaA=0.5");
  const box = page.locator("input[name=fx]");
  await box.fill("a^2");
  expect(await output(page, "unscentedMeanX")).toBeCloseTo(1.25, 12);
  expect(await page.locator(".typed-formula math").count()).toBe(2);
  await box.fill('"<img src=x>"');
  await settled(page);
  expect(await page.getByRole("alert").innerText()).toContain("may hold only finite numbers");
  expect([await box.inputValue(), await page.locator("img").count()]).toEqual(['"<img src=x>"', 0]);
});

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
