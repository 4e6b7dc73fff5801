import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of sharp-range", async () =>
  expect(await answerTo("sigma-points", "sharp-range")).toBe(1));

it("reaches the worked answer of five-points", async () =>
  expect(await answerTo("sigma-points", "five-points")).toBeCloseTo((2 + Math.cos(Math.sqrt(0.75))) / 3, 12));
