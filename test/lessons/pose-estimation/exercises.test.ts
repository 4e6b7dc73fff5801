import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of slower", async () =>
  expect(await answerTo("pose-estimation", "slower")).toBe(1));

it("reaches the worked answer of fastest", async () =>
  expect(await answerTo("pose-estimation", "fastest")).toBeCloseTo(75, 12));
