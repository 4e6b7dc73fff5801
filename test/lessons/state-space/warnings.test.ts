// A warning or a live sentence must describe what the filter did.
import {it} from "vitest";
import {expectFaultsCounted, isOff, runFigure} from "../../support/warnings.js";

it("accounts for every faulty step of the figure mismatch", async () => {
  const {data, warning} = await runFigure("state-space", "mismatch", {useControl: false});
  const faulty = data.steps.map(({posterior: {x, P}}, k) =>
    isOff({mean: x[1], variance: P.data[3]}, data.truths[k][1]),
  );
  expectFaultsCounted(warning, faulty, 0);
});
