import {it} from "vitest";
import {expectClosedForm} from "../../browser/closed-form.js";

it("computes the closed form from a link", () =>
  expectClosedForm("unit-circle.html?method=projection-linear&sigma=0.5&angle=2&kappa=1&root=eigen", {
    norm: 1,
    minorVariance: 0,
    majorVariance: Math.sinh(0.25),
  }));
