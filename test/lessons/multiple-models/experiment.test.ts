import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {scoreBatches, scoreRuns, standings} from "../../../components/lessons/multiple-models/comparison.js";
import {
  firstLockIn,
  parameters,
  runChosen,
  runContest,
  runFixed,
} from "../../../components/lessons/multiple-models/experiment.js";
import {expectClose} from "../../support/numeric.js";

const standard = defaults(parameters);

function table(setting) {
  const params = {...standard, runs: 30, ...setting};
  const rows = standings(scoreBatches(params).map(scoreRuns));
  return (method, restart = false) => rows.find((row) => row.method === method && row.restart === restart);
}

it("converges when the mode is fixed, and locks in when it switches", () => {
  expect(runFixed({...standard, turnRate: 0}).steps[20].probabilities[0]).toBeGreaterThan(0.999);
  expect(firstLockIn(runFixed(standard), 14)).toBe(26);
});

it("makes the dynamic rule a decay that keeps nothing", () => {
  expectClose(
    runChosen({...standard, method: "dynamic"}).errors,
    runChosen({...standard, method: "decay", keep: 0}).errors,
  );
});

it("shows the likelihoods that the bank used", () => {
  const used = runFixed(standard).steps[standard.step - 1].corrections;
  expectClose(
    runContest(standard).models.map((model) => model.logLikelihood),
    used.map((correction) => correction.logLikelihood),
  );
});

it("ranks the methods as the lesson says", () => {
  const of = table({});
  for (const method of ["floor", "window", "decay", "dynamic"]) {
    const ranking = [of("oracle"), of("imm"), of(method, true), of("single"), of(method), of("fixed")].map(
      ({rmse}) => rmse,
    );
    expect(ranking, method).toEqual([...ranking].sort((a, b) => a - b));
  }
  expectClose([of("oracle").nees, of("imm").nees], [2, 2], 0.1);
  expect(of("fixed").nees).toBeGreaterThan(10);
});

it("lets one plain filter beat the IMM when no model fits the turns", () => {
  const of = table({turnRate: 0.24, runs: 10});
  expect(of("single").rmse).toBeLessThan(of("imm").rmse);
});
