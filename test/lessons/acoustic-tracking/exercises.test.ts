import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of low-notes", async () =>
  expect(await answerTo("acoustic-tracking", "low-notes")).toBe(1));

it("reaches the worked answer of points", async () =>
  expect(await answerTo("acoustic-tracking", "points")).toBeCloseTo(113, 12));
