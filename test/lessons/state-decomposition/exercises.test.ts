import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of unrelated", async () =>
  expect(await answerTo("state-decomposition", "unrelated")).toBe(2));

it("reaches the worked answer of count", async () =>
  expect(await answerTo("state-decomposition", "count")).toBeCloseTo(61, 12));
