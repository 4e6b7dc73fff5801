import {expect, it} from "vitest";
import {interact, restartLost, startBank, stepBank, stepInteracting} from "../../components/filters/model-bank.js";
import {bayes, withDecay, withFloor, withWindow} from "../../components/filters/model-weights.js";
import {fromNormal, normalDensity} from "../../components/math/gaussian.js";
import {identity, matrix, scalar} from "../../components/math/matrix.js";
import {sum} from "../../components/math/statistics.js";
import {expectClose, expectSameBelief} from "../support/numeric.js";

const normal = (mean, variance) => fromNormal({mean, variance});
const model = {
  processes: [
    {A: scalar(1), Q: scalar(0)},
    {A: scalar(2), Q: scalar(1)},
  ],
  sensor: {H: scalar(1), R: scalar(1)},
};
const start = startBank(normal(1, 1), model);
const even = {logProbabilities: [Math.log(0.5), Math.log(0.5)]};
const after = (rule, ...likelihoods) =>
  likelihoods.reduce((evidence, step) => rule(evidence, step.map(Math.log)), even).logProbabilities.map(Math.exp);

it("weights each model by its likelihood, and blends the posteriors", () => {
  const step = stepBank(start, [3], model, bayes);
  const [first, second] = [normalDensity({mean: 1, variance: 2}, 3), normalDensity({mean: 2, variance: 6}, 3)];
  const p = first / (first + second);
  expectClose(step.probabilities, [p, 1 - p]);
  expectSameBelief(
    step.combined,
    normal(2 * p + (17 / 6) * (1 - p), p / 2 + (5 / 6) * (1 - p) + p * (1 - p) * (5 / 6) ** 2),
  );
});

it.each([
  ["Bayes", bayes],
  ["floor", withFloor(0.01)],
  ["window", withWindow(3)],
  ["decay", withDecay(0.5)],
])("keeps probabilities finite under the %s rule when every model misses by 40σ or more", (_, rule) => {
  const {probabilities, combined} = stepBank(start, [200], model, rule);
  expectClose(sum(probabilities), 1);
  expect(probabilities[1]).toBeGreaterThan(0.98);
  expect(Number.isFinite(combined.P.data[0])).toBe(true);
});

it("forgets as each rule says", () => {
  const steps = [
    [16, 1],
    [1, 2],
    [1, 2],
  ];
  expectClose(after(bayes, ...steps), [0.8, 0.2]);
  expectClose(after(withWindow(2), ...steps), [0.2, 0.8]);
  expectClose(after(withWindow(1), ...steps), [1 / 3, 2 / 3]);
  expectClose(after(withDecay(0.5), ...steps), [1 / (1 + Math.SQRT2), Math.SQRT2 / (1 + Math.SQRT2)]);
  expectClose(after(withFloor(0.1), [1000, 1]), [0.9, 0.1]);
  expectClose(after(withFloor(0.1), [3, 1]), [0.75, 0.25]);
});

it("restarts only the filters that are lost", () => {
  const step = stepBank(start, [7], model, bayes);
  expect(restartLost(step, 9).beliefs).toEqual([step.combined, step.beliefs[1]]);
});

it("mixes as worked by hand, with rows of the transition matrix as the mode left", () => {
  const bank = {beliefs: [normal(0, 1), normal(10, 2)], evidence: {logProbabilities: [Math.log(0.8), Math.log(0.2)]}};
  const mixed = interact(
    bank,
    matrix([
      [0.9, 0.1],
      [0.4, 0.6],
    ]),
  );
  expectClose(mixed.evidence.logProbabilities.map(Math.exp), [0.8, 0.2]);
  expectSameBelief(mixed.beliefs[0], normal(1, 1.1 + 9));
  expectSameBelief(mixed.beliefs[1], normal(6, 1.6 + 24));
});

it("is the fixed bank when no switch is possible", () => {
  let [fixed, interacting] = [start, start];
  for (const z of [2, 3, 500, 4]) {
    [fixed, interacting] = [stepBank(fixed, [z], model, bayes), stepInteracting(interacting, [z], model, identity(2))];
    expectSameBelief(interacting.combined, fixed.combined);
    expectClose(interacting.evidence.logProbabilities, fixed.evidence.logProbabilities);
  }
});

it("names what it cannot use", () => {
  expect(() =>
    interact(
      start,
      matrix([
        [0.5, 0.4],
        [0, 1],
      ]),
    ),
  ).toThrow("transition must hold probabilities");
  expect(() => interact(start, identity(3))).toThrow("transition must be 2×2");
  expect(() => stepBank({...start, beliefs: []}, [1], model, bayes)).toThrow("bank must hold one belief for each");
  expect(() => after(withFloor(0.6), [1, 1])).toThrow("floor must lie from 0 to 0.5");
  expect(() => withWindow(0)).toThrow("length must be a whole number");
  expect(() => withDecay(NaN)).toThrow("keep must lie from 0 to 1");
});
