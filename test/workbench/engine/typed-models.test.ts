import fc from "fast-check";
import {expect, it} from "vitest";
import {sequence} from "../../../components/math/vector.js";
import {walk, work} from "../../support/workbench.js";

const LEVEL = {
  model: "custom",
  states: "x = z1 ± 10",
  f: "x",
  h: "x",
  processNoise: "dt",
  readingNoise: "r",
  constants: "r = 9",
};
const {data} = walk(12);
const nested = (depth) => `${"sin(".repeat(depth)}x${")".repeat(depth)}`;

it.each([
  [{f: "x = 2"}, "Line 1 of f must be plain arithmetic"],
  [{h: "x.constructor"}, "Line 1 of h must be plain arithmetic"],
  [{f: "evaluate(x)"}, "calls “evaluate”"],
  [{f: "y"}, "unknown symbol “y”"],
  [{f: `x${" ".repeat(2000)}+1`}, "longer than 2000 characters"],
  [{f: nested(51)}, "more than 50 levels"],
  [{f: `${"(".repeat(990)}x${")".repeat(990)}`}, "more than 50 levels"],
  [{states: sequence(31, (i) => `s${i}`).join()}, "31 states, and the limit is 30"],
  [{states: "<img src=x>"}, "must be a letter followed by"],
  [{states: "constructor"}, "already has a meaning"],
  [{constants: "r = 9\nx = 1"}, "“x” is used twice"],
  [{constants: "r = nine"}, "“r = nine” must be written as"],
  [{f: "x\nx"}, "f needs 1 line, one for each state, and has 2"],
  [{f: "x^2", filter: "kf"}, "line 1 of f is not linear"],
  [{f: "max(x, 0)", filter: "ekf"}, "calls max, which has no formula for its slope. Choose the UKF"],
  [{readingNoise: "-r"}, "cannot start: R must be positive semidefinite"],
])("refuses %#, naming the cause", async (change, message) =>
  expect((await work(data, {...LEVEL, ...change})).problem).toContain(message),
);

it.each([
  [{f: nested(50)}, "ekf"],
  [{f: `x${"+0*x".repeat(499)}`}, "kf"],
  [{f: `x${"*1".repeat(999)}`}, "ukf"],
  [{f: `${"hypot(1, ".repeat(30)}x${")".repeat(30)}`}, "ekf"],
  [{f: `${"atan2(x, ".repeat(25)}1${")".repeat(25)}`}, "ekf"],
  [{f: `${"1/(2 + ".repeat(30)}x${")".repeat(30)}`}, "ekf"],
  [{f: `x + 0 (${"x^2 + 3 x t - r/x + ".repeat(3)}1)`}, "kf"],
  [{f: "max(x, 0)"}, "ukf"],
])("runs %# at the limits, choosing the filter that suits it", async (change, method) =>
  expect(await work(data, {...LEVEL, ...change})).toMatchObject({model: {method}, result: {rows: 12}}),
);

it("runs 30 states", async () => {
  const names = sequence(30, (i) => `s${i}`);
  const chain = {
    states: names.join(),
    f: names.map((name, i) => `${name} + dt ${names[i + 1] ?? 0}`).join("\n"),
    h: "s0",
    processNoise: names.map(() => "dt").join("\n"),
  };
  expect((await work(data, {...LEVEL, ...chain})).result).toMatchObject({rows: 12, warnings: []});
});

it("says at which row the filter broke down, and keeps the rows before", async () => {
  const done = await work(data, {...LEVEL, h: "x + sqrt(2 - t)"});
  expect(done.result.warnings[0]).toMatch(/^The filter broke down at row 7, because h\(x\) must be finite/);
  expect(await done.estimates()).toHaveLength(5);
});

it("gives a result or a clear error for any formula", async () => {
  const {formula} = fc.letrec((tie) => ({
    formula: fc.oneof(
      {maxDepth: 4},
      fc.constantFrom("x", "x", "r", "dt", "t", "0", "2", "1e300", "pi"),
      fc.tuple(tie("formula"), fc.constantFrom(..."+-*/^ "), tie("formula")).map((parts) => `(${parts.join("")})`),
      fc
        .tuple(fc.constantFrom(..."- sin tan log sqrt abs exp floor acos".split(" ")), tie("formula"))
        .map(([name, x]) => `${name}(${x})`),
      fc
        .tuple(fc.constantFrom("atan2", "hypot", "min"), tie("formula"), tie("formula"))
        .map(([name, x, y]) => `${name}(${x}, ${y})`),
    ),
  }));
  const key = fc.constantFrom("f", "h", "processNoise", "readingNoise", "states", "constants");
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(
      key,
      fc.oneof(formula, formula, fc.string()),
      fc.constantFrom("auto", "ukf"),
      async (name, text, filter) => {
        const {result, problem} = await work(data, {...LEVEL, filter, [name]: text});
        outcomes.add(!result);
        if (result) expect(Number.isFinite(result.last.value)).toBe(true);
        else expect(problem.length).toBeGreaterThan(15);
      },
    ),
    {seed: 1, numRuns: 500},
  );
  expect(outcomes.size).toBe(2);
});
