// The tuned twin that fills the head lesson's table, held to the plain steps that the lesson prints.
import {describe, expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {follow, parameters, simulate} from "../../../components/lessons/head-tracking/experiment.js";
import {variants} from "../../../components/lessons/head-tracking/filters.js";
import {scoreRun} from "../../../components/lessons/head-tracking/table.js";
import {followTuned} from "../../../components/lessons/head-tracking/tuned.js";
import {mean} from "../../../components/math/statistics.js";
import {sequence} from "../../../components/math/vector.js";

const standard = defaults(parameters);
/** These magnify rounding from frame to frame, so two correct programs agree only at the start. */
const CHAOTIC = ["pseudoLinOff", "pseudoUnsOff", "SCKF"];

/** The largest relative difference, in any score of any frame. */
function largestGap(params, frames) {
  const shots = simulate(params, 1).slice(0, frames);
  const [plain, tuned] = [follow(shots, params).moments, followTuned(shots, params)].map((scores) =>
    scores.flatMap(({nees, tangentNees}) => [...nees, tangentNees]),
  );
  expect([plain.length, tuned.length]).toEqual([6 * frames, 6 * frames]);
  return Math.max(...plain.map((value, i) => Math.abs(tuned[i] / value - 1)));
}

describe.each([
  [{}, 450],
  [{seed: 2, landmarks: "2", passes: 3, reset: true}, 100],
  [{seed: 3, landmarks: "4", passes: 5, lengthDoubt: 1e-4}, 60],
  [{seed: 4, reset: true, lengthDoubt: 1e-3}, 100],
  [{seed: 5, base: "ukf"}, 100],
  [{seed: 6, base: "ukf", landmarks: "4"}, 60],
])("with %j", (setting, frames) => {
  it.each(variants)("scores %s as the plain steps do", (variant) => {
    const params = {...standard, ...setting, variant};
    // Linear projection leaves P singular. Rounding then picks its Cholesky root, and with it the sigma points.
    const tolerance = variant === "projLin" && params.base === "ukf" ? 0.05 : 1e-6;
    expect(largestGap(params, CHAOTIC.includes(variant) ? 5 : frames)).toBeLessThan(tolerance);
  });
});

it.each(CHAOTIC)("loses %s on the extended base, as the plain steps do", (variant) => {
  const params = {...standard, variant};
  for (const shots of sequence(2, (run) => simulate(params, run + 1)))
    for (const scores of [follow(shots, params).moments, followTuned(shots, params)])
      expect(mean(scores.map(({nees}) => nees[0]))).toBeGreaterThan(1e6);
});

it("gives up on a P that cannot be inverted, and carries nothing over to the next flight", () => {
  const before = scoreRun({params: standard, run: 0});
  const params = {...standard, variant: "displOffNoP", lengthDoubt: 0} as const;
  expect(followTuned(simulate(params, 0), params)).toBeUndefined();
  expect(scoreRun({params, run: 0, designs: [{}]})).toEqual([undefined]);
  for (const variant of variants) {
    const spoilt = simulate(standard, 0).map((shot) => ({...shot, z: [NaN, NaN]}));
    expect(followTuned(spoilt, {...standard, variant})).toBeUndefined();
  }
  expect(scoreRun({params: standard, run: 0})).toEqual(before);
});
