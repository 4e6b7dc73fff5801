import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of divide-only", async () =>
  expect(await answerTo("head-tracking", "divide-only")).toBe(2));

it("reaches the worked answer of half-angle", async () =>
  expect(await answerTo("head-tracking", "half-angle")).toBeCloseTo(0.5, 12));
