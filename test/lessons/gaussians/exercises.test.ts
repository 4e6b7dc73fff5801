import {expect, it} from "vitest";
import {answerTo} from "../../support/lessons.js";

it("agrees with the worked solution of twins", async () => expect(await answerTo("gaussians", "twins")).toBe(1));

it("reaches the worked answer of attic", async () => expect(await answerTo("gaussians", "attic")).toBeCloseTo(1.5, 12));
