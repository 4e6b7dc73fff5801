import {it} from "vitest";
import {expectClosedForm} from "../../browser/closed-form.js";

it("computes the closed form from a link", () =>
  expectClosedForm("position-fixes.html?z1=100&sigma1=2&z2=105&sigma2=1&u=3&sigmaW=0.5&dt=4&z3=119&sigma3=3", {
    fusedMean: 104,
    fusedVariance: 0.8,
    predictedMean: 116,
    predictedVariance: 1.8,
    gain: 1 / 6,
    finalMean: 116.5,
    finalVariance: 1.5,
  }));
