import {it} from "vitest";
import {expectClosedForm} from "../../browser/closed-form.js";

it("computes the closed form from a link", () =>
  expectClosedForm("numerics.html?P0=1e20&R=3", {shortP: 0, josephP: 3}));
