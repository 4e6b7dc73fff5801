import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of better-camera", async () =>
  expect(await answerTo("extended", "better-camera")).toBe(1));

it("reaches the worked answer of one-update", async () =>
  expect(await answerTo("extended", "one-update")).toBeCloseTo(8.4, 12));
