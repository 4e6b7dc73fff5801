import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of same-beacon", async () =>
  expect(await answerTo("scaat", "same-beacon")).toBe(1));

it("reaches the worked answer of rate", async () => expect(await answerTo("scaat", "rate")).toBeCloseTo(50, 12));
