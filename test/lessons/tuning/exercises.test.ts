import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of both-larger", async () =>
  expect(await answerTo("tuning", "both-larger")).toBe(0));

it("reaches the worked answer of index", async () => expect(await answerTo("tuning", "index")).toBeCloseTo(0.5, 12));
