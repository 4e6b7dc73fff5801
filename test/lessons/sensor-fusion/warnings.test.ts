// A warning or a live sentence must describe what the filter did.
import {expect, it} from "vitest";
import {runFigure} from "../../support/warnings.js";

it("shows the bias that the gyroscope's sum really used at a frame", async () => {
  const {data, live} = await runFigure("sensor-fusion", "feedback", {step: 10});
  expect(data.estimates[9].bias.mean).not.toBe(0);
  expect([live.learned, live.rate]).toEqual(["0.00", live.gyro]);
});
