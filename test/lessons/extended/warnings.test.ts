// A warning or a live sentence must describe what the filter did.
import {expect, it} from "vitest";
import {sequence} from "../../../components/math/vector.js";
import {expectFaultsCounted, runFigure} from "../../support/warnings.js";

it("accounts for every faulty step of the figure start", async () => {
  const {data, warning} = await runFigure("extended", "start", {});
  const faulty = data.off;
  expectFaultsCounted(warning, faulty, 1);
});

it("blames a missing wrap only if a bearing jumped", async () => {
  const sharp = {wrap: false, stationX: -140, rangeShare: 0.001, sigmaBearing: 0.3};
  const runs = await Promise.all(sequence(10, (seed) => runFigure("extended", "voyage", {...sharp, seed})));
  const warnings = runs.flatMap(({warning}) => warning ?? []);
  expect(warnings.length).toBeGreaterThan(0);
  for (const warning of warnings) expect(warning).not.toContain("crossed");
  expect((await runFigure("extended", "voyage", {wrap: false})).warning).toContain("crossed");
});

it("does not blame a perfect first guess", async () => {
  expect((await runFigure("extended", "start", {startError: 0, seed: 37})).warning).toContain("unlucky");
});
