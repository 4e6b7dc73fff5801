import {describe, expect, it} from "vitest";
import {filterSeries, logLikelihood} from "../../../components/filters/series.js";
import {smooth} from "../../../components/filters/smoother.js";
import {diagonal} from "../../../components/math/matrix.js";
import {reads, trend} from "../../../components/models/line-motion.js";
import {expectClose} from "../../support/numeric.js";
import {
  csvOf,
  expectScriptToAgree,
  orbit,
  ORBIT_MODEL,
  RUN_TYPESCRIPT,
  SCRIPT_CASES,
  walk,
  work,
} from "../../support/workbench.js";

const ORBIT = csvOf("t,range,bearing,rate", orbit());
const numbers = (rows, name) => rows.map((row) => Number(row[name]));
const estimatesOf = async (...args) =>
  (await (await work(...args)).estimates()).map((row) =>
    Object.entries(row).flatMap(([name, value]) => (/filtered|smoothed/.test(name) ? [Number(value)] : [])),
  );
const verdicts = ({result}) => result.diagnosis.findings.map(({verdict}) => verdict).join(" ");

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
  [{Q: "0.001", R: "9", gate: 2}, /Real changes/],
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
