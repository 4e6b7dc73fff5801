// A warning or a live sentence must describe what the filter did.
import {expect, it} from "vitest";
import {sequence} from "../../../components/math/vector.js";
import {runFigure} from "../../support/warnings.js";

it("does not speak of resampling that never happened", async () => {
  const never = {resampling: "never", count: 5, guess: 6};
  expect((await runFigure("particles", "stages", {...never, stage: 3})).sentence).toContain("switched off");
  const runs = await Promise.all(sequence(20, (seed) => runFigure("particles", "health", {...never, seed})));
  const warnings = runs.flatMap(({warning}) => warning ?? []);
  expect(warnings.length).toBeGreaterThan(0);
  for (const warning of warnings) expect(warning).not.toContain("Resampling");
});
