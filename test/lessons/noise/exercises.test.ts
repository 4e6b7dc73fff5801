import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of longer-memory", async () =>
  expect(await answerTo("noise", "longer-memory")).toBe(1));

it("reaches the worked answer of kick", async () =>
  expect(await answerTo("noise", "kick")).toBeCloseTo(1 - Math.exp(-0.2), 12));
