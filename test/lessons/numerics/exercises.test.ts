import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of more-readings", async () =>
  expect(await answerTo("numerics", "more-readings")).toBe(1));

it("reaches the worked answer of three-digits", async () =>
  expect(await answerTo("numerics", "three-digits")).toBeCloseTo(0.2, 12));
