// A warning or a live sentence must describe what the filter did.
import {expect, it} from "vitest";
import {sequence} from "../../../components/math/vector.js";
import {expectFaultsCounted, isOff, runFigure} from "../../support/warnings.js";

it("accounts for every faulty step of the figure run", async () => {
  const {data, warning} = await runFigure("voltage", "run", {R: 1e-4});
  const faulty = data.steps.map(({posterior}, k) => isOff(posterior, data.truths[k]));
  expectFaultsCounted(warning, faulty, 1);
});

it.each([50, 17])("says that a frozen voltage filter is off for all %d steps", async (steps) => {
  const {warning} = await runFigure("voltage", "stubborn", {Q: 0, steps, jump: 1});
  expect(warning).toContain(
    `First chart: The filter loses the truth at step 1: it is off by more than 3√P for all ${steps} steps.`,
  );
  expect(warning).toContain(`at step ${steps + 1}: it is off by more than 3√P for all ${steps} remaining steps.`);
});

it("blames a jump only if there was one, and names each cause that applies", async () => {
  const warnings = async (setting) =>
    (await runFigure("voltage", "stubborn", setting)).warning.split("Second chart")[1];
  expect(await warnings({R: 1e-4, jump: 0})).not.toContain("jumped");
  expect(await warnings({R: 1e-4, Q: 1e-7})).toMatch(/R is far below.*jumped/);
});

it("blames an R that is only somewhat too small, and not a jump of zero", async () => {
  const setting = {Q: 0, jump: 0, noise: 0.14};
  const runs = await Promise.all(sequence(60, (seed) => runFigure("voltage", "stubborn", {...setting, seed})));
  const warnings = runs.flatMap(({warning}) => warning.split("Second chart")[1] ?? []);
  expect(warnings.length).toBeGreaterThan(0);
  for (const warning of warnings) expect(warning).toMatch(/R is below the meter’s true variance[^.]*\.$/);
});

it("claims no growth or narrowing that is not there", async () => {
  expect((await runFigure("voltage", "cycle", {Q: 0, P0: 0, moment: 2})).sentence).not.toContain("narrows");
  expect((await runFigure("voltage", "cycle", {Q: 0, moment: 1})).sentence).not.toContain("grows");
});
