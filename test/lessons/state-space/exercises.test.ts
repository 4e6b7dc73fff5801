import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of one-sensor", async () =>
  expect(await answerTo("state-space", "one-sensor")).toBe(0));

it("reaches the worked answer of velocity-gain", async () =>
  expect(await answerTo("state-space", "velocity-gain")).toBeCloseTo(4 / 6, 12));
