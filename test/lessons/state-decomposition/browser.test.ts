import {expect, it} from "vitest";
import {open, output} from "../../browser/session.js";

it("solves for the samples that a link asks for", async () =>
  expect(await output(await open("state-decomposition.html?D=9"), "outerSample")).toBeCloseTo(1.74503151, 7));
