import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of no-prediction", async () =>
  expect(await answerTo("hand-tracking", "no-prediction")).toBe(1));
