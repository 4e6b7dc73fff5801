// A warning or a live sentence must describe what the filter did.
import {expect, it} from "vitest";
import {runFigure} from "../../support/warnings.js";

it("claims no memory that is not there", async () => {
  expect((await runFigure("noise", "shaping", {memory: 0.01})).sentence).toContain("keep 37%");
});
