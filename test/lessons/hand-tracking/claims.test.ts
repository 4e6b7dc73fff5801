import {expect, it} from "vitest";
import {judgeTenRuns} from "../../../components/lessons/hand-tracking/claims.js";

// From 1,000 runs, ten runs scatter ten times as widely as the margin.
it.each([
  [0.28, {value: 0.05, margin: 0.03}, "Not tested"],
  [0.06, {value: -0.07, margin: 0.01}, "Differs"],
  [0.28, {value: 0.25, margin: 0.01}, "Reproduces"],
  [0.05, {value: 0.25, margin: 0.01}, "Differs"],
])("judges a gain of %d from ten runs against %j", (published, gain, verdict) =>
  expect(judgeTenRuns(published, gain, 1000)).toBe(verdict),
);
