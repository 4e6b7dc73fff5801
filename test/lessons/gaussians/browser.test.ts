import {it} from "vitest";
import {expectClosedForm} from "../../browser/closed-form.js";

it("computes the closed form from a link", () =>
  expectClosedForm("gaussians.html?k=2", {ellipseMass: 1 - Math.exp(-2)}));
