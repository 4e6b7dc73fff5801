import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of long-axis", async () =>
  expect(await answerTo("unit-circle", "long-axis")).toBe(2));
