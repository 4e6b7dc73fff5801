import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of too-late", async () =>
  expect(await answerTo("multiple-models", "too-late")).toBe(2));
