import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of widest", async () => expect(await answerTo("smoothing", "widest")).toBe(1));
