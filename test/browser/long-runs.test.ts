import {expect, it} from "vitest";
import {defaults} from "../../components/kit/parameters/parameters.js";
import {trackAll} from "../../components/lessons/acoustic-tracking/experiment.js";
import {parameters} from "../../components/lessons/acoustic-tracking/world.js";
import {parameters as headParameters} from "../../components/lessons/head-tracking/experiment.js";
import {runTable} from "../../components/lessons/head-tracking/table.js";
import {parameters as scaatParameters} from "../../components/lessons/scaat/experiment.js";
import {runHere} from "../../components/lessons/scaat/race.js";
import {studyWalk} from "../../components/lessons/scaat/studies.js";
import {open, output, settled} from "./session.js";

it("shows the acoustic run from the build, then streams, stops and repeats another", async () => {
  const page = await open("acoustic-tracking.html");
  expect(page.workers()).toEqual([]);
  expect(await output(page, "positionRmse")).toBeLessThan(0.003);

  const figure = page.locator("#figure-track");
  const shown = figure.locator("output[name=positionRmse]");
  // Stopping from inside the page, on the second partial result, cannot lose a race with the run.
  const stopped = figure.evaluate(
    (node) =>
      new Promise((resolve) => {
        const [result, seen] = [node.querySelector("output[name=positionRmse]"), new Set()];
        const observer = new MutationObserver(() => {
          if (seen.add(result.dataset.value).size < 2) return;
          observer.disconnect();
          resolve(node.querySelector("progress").value);
          node.querySelector(".figure-stop").click();
        });
        observer.observe(result, {attributes: true});
      }),
  );
  await figure.getByRole("button", {name: "New noise"}).click();
  expect(await stopped).toBeLessThan(1);
  await settled(page, "#figure-track");
  const partial = Number(await shown.getAttribute("data-value"));

  await figure.getByRole("button", {name: /Run again/}).click();
  await expect.poll(() => figure.locator(".figure-stop").isHidden(), {timeout: 120_000}).toBe(true);
  await settled(page, "#figure-track");
  const seed = Number(new URL(page.url()).searchParams.get("seed"));
  const expected = trackAll({...defaults(parameters), seed}, "decomposedGf").positionRmse;
  expect(Number(await shown.getAttribute("data-value"))).toBeCloseTo(expected, 8);
  expect(partial).not.toBeCloseTo(expected, 8);
});

it("compares the hand trackers from a link", async () => {
  const page = await open("hand-tracking.html?scenario=cold-start&runs=100&seed=1");
  expect((await output(page, "ukfRmse")) / (await output(page, "ekfRmse"))).toBeLessThan(0.6);
});

it("solves for the samples that a link asks for", async () =>
  expect(await output(await open("state-decomposition.html?D=9"), "outerSample")).toBeCloseTo(1.74503151, 7));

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

it("gets from its workers the head tracker's table that Node gets", async () => {
  const page = await open("head-tracking.html?runs=3&seed=2");
  const expected = runTable({...defaults(headParameters), runs: 3, seed: 2}).rows.projUnsOff.means[0];
  expect(await output(page, "twoStepNees")).toBeCloseTo(expected, 4);
});

it("carries SCAAT's filters from one worker's stretch to the next", async () => {
  const page = await open("scaat.html?together=true");
  const {scores} = await studyWalk({...defaults(scaatParameters), together: true}, runHere, () => {});
  for (const [i, name] of ["collinearityRmse", "scaatRmse", "calibratedRmse"].entries())
    expect(await output(page, name)).toBeCloseTo(scores[i].reported, 6);
});
