import {readFileSync} from "node:fs";
import fc from "fast-check";
import {describe, expect, it} from "vitest";
import {defaults} from "../../components/experiments/parameters.js";
import {readSetupFile, writeSetupFile} from "../../components/experiments/workbench/setup-file.js";
import {parameters, readNames, writeNames} from "../../components/experiments/workbench/setup.js";
import {filterSeries, logLikelihood} from "../../components/filters/series.js";
import {smooth} from "../../components/filters/smoother.js";
import {diagonal} from "../../components/math/matrix.js";
import {seededRandom} from "../../components/math/random.js";
import {sequence} from "../../components/math/vector.js";
import {reads, trend} from "../../components/models/line-motion.js";
import {expectClose} from "../support/numeric.js";
import {
  csvOf,
  expectScriptToAgree,
  orbit,
  ORBIT_MODEL,
  RUN_TYPESCRIPT,
  SCRIPT_CASES,
  work,
} from "../support/workbench.js";

const ORBIT = csvOf("t,range,bearing,rate", orbit());
const numbers = (rows, name) => rows.map((row) => Number(row[name]));
const estimatesOf = async (...args) =>
  (await (await work(...args)).estimates()).map((row) =>
    Object.entries(row).flatMap(([name, value]) => (/filtered|smoothed/.test(name) ? [Number(value)] : [])),
  );
const verdicts = ({result}) => result.diagnosis.findings.map(({verdict}) => verdict).join(" ");

/** A random walk of variance 2 per unit of time, read every half unit with noise of variance 9. */
function walk(rows, change = (z) => z) {
  const random = seededRandom(2);
  let x = 100;
  const all = sequence(rows, (k) => [k / 2, (x += random.normal()), x + 3 * random.normal()]);
  return {
    data: csvOf(
      "t,v",
      all.map(([t, , z], k) => [t, change(z, k)]),
    ),
    truth: csvOf(
      "t,v",
      all.map(([t, x]) => [t, x]),
    ),
  };
}

it("agrees with the lessons' filter and smoother, through gaps, repeats and the edges of its blocks", async () => {
  const rows = orbit(600);
  const typed = {
    model: "custom",
    states: "x = 9 ± 2\nv = 0 ± 3",
    f: "x + v dt\nv",
    h: "x",
    processNoise: "q dt^3/3; q dt^2/2\nq dt^2/2; q dt",
    readingNoise: "0.04",
    constants: "q = 0.3",
  };
  const done = await work(csvOf("t,range,bearing,rate", rows), typed);
  const measurements = rows.map(([t, z]) => ({
    time: Number(t),
    z: [z ? Number(z) : null],
    sensor: reads([1, 0], 0.04),
  }));
  const steps = filterSeries({x: [9, 0], P: diagonal([4, 9])}, measurements, (dt) => trend(0.3, dt));
  const estimates = await done.estimates();
  expectClose(
    numbers(estimates, "v filtered"),
    steps.map(({posterior}) => posterior.x[1]),
  );
  expectClose(
    numbers(estimates, "x smoothed"),
    smooth(steps).map(({x}) => x[0]),
  );
  expectClose(
    numbers(estimates, "v smoothed sd"),
    smooth(steps).map(({P}) => Math.sqrt(P.data[3])),
  );
  expect(done.result.logLikelihood).toBeCloseTo(logLikelihood(steps, 2), 8);
});

it.each([
  ["level", "range,rate"],
  ["trend", "range"],
  ["acceleration", "range"],
  ["season", "range,rate"],
  ["track2d", "range,rate"],
  ["track3d", "range,bearing,rate"],
])("gives the same for %s from its matrices, from its formulas, and in the UKF", async (model, values) => {
  const data = csvOf("t,range,bearing,rate", orbit(60));
  const {equations} = (await work(data, {model, values})).model;
  const states = equations.states.split("\n").length;
  const ofStates = (rows) => rows.slice(10).map((row) => row.slice(0, 2 * states));
  const expected = ofStates(await estimatesOf(data, {model, values}));
  expectClose(ofStates(await estimatesOf(data, {model: "custom", values, ...equations})), expected, 1e-6);
  expectClose(ofStates(await estimatesOf(data, {model, values, filter: "ukf"})), expected, 1e-6);
});

it("forecasts a level that stays put, with a variance that grows by Q in each unit of time", async () => {
  const [last, ...ahead] = (
    await (await work(walk(20).data, {model: "level", Q: "2", R: "9", forecast: 2})).estimates()
  ).slice(-3);
  expect(ahead).toMatchObject(
    [10, 10.5].map((t) => ({t: String(t), "v filtered": last["v filtered"], note: "forecast"})),
  );
  expectClose(
    numbers(ahead, "v filtered sd").map((sd) => sd ** 2 - last["v filtered sd"] ** 2),
    [1, 2],
  );
});

it.each(["ekf", "ukf"])("follows a bearing round its seam, driven by a control input, in the %s", async (filter) => {
  const done = await work(ORBIT, {...ORBIT_MODEL, filter, gate: 4});
  const estimates = await done.estimates();
  expectClose(
    numbers(estimates, "x smoothed"),
    numbers(estimates, "t").map((t) => 10 * Math.cos(0.5 * t + 2.5)),
    0.025,
  );
  expect(estimates.flatMap(({note}, k) => (note === "rejected" ? [k] : []))).toEqual([40]);
  expect(done.model.tex.join()).toMatch(/H = .*\\sqrt/);
});

it("gives an angle in the range of its readings", async () =>
  expect(
    (await work("t,v\n0,340\n1,350\n2,0\n3,10\n4,20", {model: "trend", degrees: "v"})).result.last.value,
  ).toBeCloseTo(20, 1));

describe("fitting", () => {
  const fitted = ({model}) => [model.constants[0].value / 2, model.constants[1].value / 9];
  it.each([{}, {Q: "1e-7", R: "1e4"}, {Q: "0"}])("finds the true noise from the start %j", async (start) =>
    expectClose(fitted(await work(walk(2000).data, {model: "level", fit: true, ...start})), [1, 1], 0.15),
  );

  it("is spoilt by outliers, unless the gate is on", async () => {
    const {data} = walk(2000, (z, k) => (k % 100 === 50 ? z + 80 : z));
    expect(fitted(await work(data, {model: "level", fit: true}))[1]).toBeGreaterThan(5);
    expectClose(fitted(await work(data, {model: "level", fit: true, gate: 4})), [1, 1], 0.15);
  });

  it("does not take real jumps for outliers", async () => {
    const {data} = walk(600, (z, k) => z + 200 * (Math.floor(k / 100) % 2));
    const [plain, gated] = [
      await work(data, {model: "level", fit: true}),
      await work(data, {model: "level", fit: true, gate: 4}),
    ];
    expectClose(fitted(gated), fitted(plain), 0.01);
  });

  it("guesses a trend for a slow ramp, and a level for a random walk", async () => {
    expect((await work(walk(400, (z, k) => z + k).data)).model.name).toBe("trend");
    expect((await work(walk(400).data)).model.name).toBe("level");
  });

  it("adjusts only the constants that are noise", async () => {
    const {model} = await work(walk(100).data, {
      model: "custom",
      fit: true,
      states: "x = z1",
      f: "a x",
      h: "x",
      processNoise: "q a dt",
      readingNoise: "r",
      constants: "a = 1\nq = 1\nr = 1",
    });
    expect(model.constants.map(({source}) => source)).toEqual(["chosen", "fitted", "fitted"]);
  });

  it("guesses the length of a season", async () => {
    const {model} = await work(walk(500, (z, k) => z + 20 * Math.sin((2 * Math.PI * k) / 24)).data, {model: "season"});
    expect(model.constants.find(({name}) => name === "period").value).toBeCloseTo(12, 1);
  });
});

it.each([
  [{Q: "2", R: "9"}, /^The surprises are the size.* look white\.$/],
  [{Q: "0.2", R: "0.9"}, /^Overconfident: raise Q or R\. .* look white/],
  [{Q: "20", R: "90"}, /^Too cautious/],
  [{Q: "0.01", R: "20"}, /Lagging behind/],
  [{Q: "40", R: "0.1"}, /Chasing noise/],
  [{Q: "0.001", R: "9", gate: 2}, /Locked out/],
])("diagnoses %j", async (noise, verdict) =>
  expect(verdicts(await work(walk(1000).data, {model: "level", ...noise}))).toMatch(verdict),
);

it("thins a long record without hiding a spike, and shows every row close up", async () => {
  const {data} = walk(20_000, (z, k) => (k === 12_345 ? 9999 : z));
  const settings = {model: "level", Q: "2", R: "9"};
  const {readings, filtered} = (await work(data, settings)).result.plots;
  expect(readings.ranges.length + filtered.line.length).toBeLessThanOrEqual(1500);
  expect(readings.ranges.filter(([, , high]) => high === 9999)).toHaveLength(1);
  expect(Math.max(...filtered.line.map(([, value]) => value))).toBeGreaterThan(2500);
  expect((await work(data, {...settings, from: "6170", to: "6175"})).result.plots.readings.points).toContainEqual([
    6172.5, 9999,
  ]);
});

describe("a reference", () => {
  it("gives the errors that theory predicts", async () => {
    const {data, truth} = walk(4000);
    const {raw, filtered, smoothed} = (await work(data, {model: "level", Q: "2", R: "9"}, {reference: truth})).reference
      .errors;
    // With a variance of 1 for each step, the steady variances are (√37 − 1) / 2 and 9 / √37.
    expectClose(
      [raw / 3, filtered / Math.sqrt((Math.sqrt(37) - 1) / 2), smoothed / Math.sqrt(9 / Math.sqrt(37))],
      [1, 1, 1],
      0.05,
    );
  });

  it("is interpolated, but not across its gaps or past its ends", async () => {
    const {errors} = (await work("t,v\n0.5,2\n1.5,4\n5,0\n30,0", {}, {reference: "t,v\n0,0\n1,2\n2,4\n20,9\n21,9"}))
      .reference;
    expect(errors).toMatchObject({rows: 2, raw: 1});
  });

  it.each([
    ["t,v\n1000,1\n1001,2", "covers none of the data’s times"],
    ["t,v\n2024-01-01,1\n2024-01-02,2", "as dates, and the data as plain numbers"],
    ["t,a,b\n0,1,2\n1,2,4", "no column that is clearly its “v”"],
  ])("explains why %j cannot be used, and leaves the result", async (reference, message) =>
    expect(await work(walk(20).data, {}, {reference})).toMatchObject({
      result: {rows: 20},
      reference: {problem: expect.stringContaining(message)},
    }),
  );
});

describe("typed models", () => {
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
});

it("names settings that it cannot use, and guesses instead", async () => {
  const {notices, result} = await work(walk(20).data, {values: "flow", Q: "-1"});
  expect(notices).toEqual([
    expect.stringContaining("uses “flow”"),
    expect.stringContaining("Q: “-1” is not a variance"),
  ]);
  expect(result.last.name).toBe("v");
});

it("keeps a name that looks like a formula as text in the CSV", async () =>
  expect((await (await work('t,"=SUM(A1,A2)+1"\n0,1\n1,3')).estimates()).columns).toContain("'=SUM(A1,A2)+1 filtered"));

it.each(Object.entries(SCRIPT_CASES))(
  "exports %s as TypeScript that gives the same numbers",
  async (_, [data, settings]) => {
    const done = await work(data, settings);
    await expectScriptToAgree(
      RUN_TYPESCRIPT,
      await done.take("typescript"),
      await done.estimates(),
      done.result.logLikelihood,
    );
  },
);

describe("saved set-ups", () => {
  const setup = {...defaults(parameters), ...ORBIT_MODEL, gate: 3.25, fit: true};
  it("come back whole", () => expect(readSetupFile(writeSetupFile(setup))).toEqual(setup));

  it("of version 1 still open", () =>
    expect(
      readSetupFile(
        '{"format": "kalman-lab-workbench", "version": 1, "settings": {"model": "trend", "Q": "0.5", "gate": 3, "smooth": false}}',
      ),
    ).toEqual({...defaults(parameters), model: "trend", Q: "0.5", gate: 3, smooth: false}));

  it.each([
    ['"version": 1', '"version": 2', "has the version 2"],
    ['"custom"', '"fancy"', "model: “fancy” is not one of"],
    ['"gate"', '"__proto__"', "unknown setting"],
    ["{", "", "not valid JSON"],
  ])("are refused with %s changed to %s", (from, to, message) =>
    expect(() => readSetupFile(writeSetupFile(setup).replace(from, to))).toThrow(message),
  );

  it("keep the released keys and defaults, which links leave out", () =>
    expect(defaults(parameters)).toMatchObject(JSON.parse(readFileSync("test/workbench/released.json", "utf8"))));

  it("hold any column names", () =>
    fc.assert(
      fc.property(
        fc.array(fc.string({minLength: 1})),
        (names) => void expect(readNames(writeNames(names))).toEqual(names),
      ),
      {seed: 1},
    ));
});
