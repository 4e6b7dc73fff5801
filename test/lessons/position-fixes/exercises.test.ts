import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of poor-fix", async () =>
  expect(await answerTo("position-fixes", "poor-fix")).toBe(2));
