import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {trackAll} from "../../../components/lessons/acoustic-tracking/experiment.js";
import {parameters} from "../../../components/lessons/acoustic-tracking/world.js";
import {open, output, settled} from "../../browser/session.js";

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

it("has its verdicts on the reproductions page", async () => {
  const page = await open("reproductions.html");
  expect(await page.locator("tr", {hasText: "Error in orientation, split unscented"}).first().innerText()).toMatch(
    /Not tested/,
  );
  expect(await page.locator("tr", {hasText: "Direct sound over echo"}).first().innerText()).toMatch(
    /Matched by choice.*Chosen from several/s,
  );
});
