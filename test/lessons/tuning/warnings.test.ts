// A warning or a live sentence must describe what the filter did.
import {expect, it} from "vitest";
import {sequence} from "../../../components/math/vector.js";
import {expectFaultsCounted, runFigure} from "../../support/warnings.js";

it("accounts for every faulty step of the figure gate", async () => {
  const {data, warning} = await runFigure("tuning", "gate", {gated: true, gate: 1});
  const faulty = data.steps.map(({rejected}) => rejected);
  expectFaultsCounted(warning, faulty, 0);
});

it("does not call a false alarm of the whiteness test a lag", async () => {
  const runs = await Promise.all(sequence(100, (seed) => runFigure("tuning", "health", {Q: 0.1, seed})));
  const alarms = runs.filter(({data}) => data.whiteness < 0.05);
  expect(alarms.length).toBeGreaterThan(0);
  for (const {live} of alarms) expect(live.diagnosis).toContain("If it is not chance");
});
