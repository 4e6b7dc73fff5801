// A warning or a live sentence must describe what the filter did.
import {expect, it} from "vitest";
import {expectFaultsCounted, runFigure} from "../../support/warnings.js";

it("accounts for every faulty step of the figure fixed", async () => {
  const {data, warning} = await runFigure("multiple-models", "fixed", {});
  const faulty = data.steps.map(({probabilities: p}, k) => p[data.voyage.modes[k]] < Math.max(...p));
  expectFaultsCounted(warning, faulty, 1);
});

it("does not blame old evidence when no model turns as gently as the boat", async () => {
  expect((await runFigure("multiple-models", "fixed", {turnRate: 0.01})).warning).toContain("gently");
});
