// A warning or a live sentence must describe what the filter did.
import {expect, it} from "vitest";
import {expectFaultsCounted, isOff, runFigure} from "../../support/warnings.js";

it("accounts for every faulty step of the figure voyage", async () => {
  const {data, warning} = await runFigure("position-fixes", "voyage", {sigmaW: 0.1, current: 0.7});
  const faulty = data.legs.map(({posterior, truth}) => isOff(posterior, truth));
  expectFaultsCounted(warning, faulty, 1);
});

it("claims no growth that is not there", async () => {
  expect((await runFigure("position-fixes", "voyage", {sigmaW: 0, moment: 3})).sentence).toContain("stays at");
});
