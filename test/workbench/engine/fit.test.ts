import {describe, expect, it} from "vitest";
import {linesFrom, walk, work} from "../../support/workbench.js";

const verdicts = ({result}) => result.diagnosis.findings.map(({verdict}) => verdict).join(" ");
const warnings = ({result}) => result.warnings.join(" ");

it("fits the whole of a long record whose beginning is quieter than the rest", async () => {
  const data = linesFrom("t,v", 30_000, (k, noise) => `${k},${noise(5, k < 10_000 ? 0.1 : 3)}`);
  const {model} = await work(data, {model: "level", fit: true, smooth: false});
  expect(model.constants[1].value / ((0.01 + 2 * 9) / 3)).toBeCloseTo(1, 1);
});

it("keeps a variance of exactly 0 if nothing is likelier", async () => {
  const data = linesFrom("t,v", 200, (k, noise) => `${k},${noise(k % 2, 0.01)}`);
  const [before, after] = await Promise.all(
    [false, true].map((fit) => work(data, {model: "level", Q: "0", R: "0.2514", fit})),
  );
  expect(after.result.logLikelihood).toBeGreaterThanOrEqual(before.result.logLikelihood);
});

it("smooths a written model that has a known state and exact readings", async () => {
  const typed = {model: "custom", states: "x = 0 ± 1\ny = 0 ± 1\nc = 2 ± 0", f: "0.5*x + 0.3*y + c\nx\nc", h: "x"};
  const done = await work("t,v\n0,1\n1,4\n2,3", {...typed, processNoise: "1\n0\n0", readingNoise: "0", constants: ""});
  expect(done.result.warnings).toEqual([]);
  // The value before the record shows only in 4 = 0.5 × 1 + 0.3 y + 2 + noise.
  expect(Number((await done.estimates())[0]["y smoothed"])).toBeCloseTo((0.3 * 1.5) / 1.09, 8);
});

it.each([
  ["R", linesFrom("t,v", 200, (k) => `${k},${Math.sin(k / 9)}`), /^R has collapsed[^:]*:[^:]*$/],
  ["Q", linesFrom("t,v", 200, (k, noise) => `${k},${noise(k % 2, 0.01)}`), /^Q has collapsed[^:]*:[^:]*$/],
  ["neither", walk(400).data, /^$/],
])("says that %s has collapsed", async (_, data, expected) =>
  expect(warnings(await work(data, {model: "level", fit: true}))).toMatch(expected),
);

describe("the verdict on several readings in a row", () => {
  const readings = (...deviations) =>
    work(
      linesFrom("t,a,b,c", 600, (k, noise) => [k, ...deviations.map((deviation) => noise(0, deviation))].join()),
      {model: "level", values: "a,b,c", Q: "0", R: "4"},
    );
  it("divides the NIS by their number", async () => {
    const done = await readings(2, 2, 2);
    expect(done.result.diagnosis.nis).toBeCloseTo(1, 1);
    expect(done.result.diagnosis.findings[0]).toMatchObject({
      isGood: true,
      evidence: expect.stringContaining("NIS ÷ m"),
    });
  });

  it("is not fooled by one column that makes up for another", async () =>
    expect(verdicts(await readings(3, 1.2, 1.2))).toContain("Right only on average"));
});

it("follows a real jump with the gate on, through rows that have no reading, and says so", async () => {
  const data = linesFrom("t,v", 200, (k, noise) => `${k},${k % 2 ? "" : noise(k < 100 ? 0 : 50)}`);
  const done = await work(data, {model: "level", Q: "0.001", R: "1", gate: 4});
  expect([done.result.refused, Math.round(done.result.last.value)]).toEqual([5, 50]);
  expect(verdicts(done)).toContain("Real changes");
});

describe("a third value beside a position", () => {
  const drive = (name, third) =>
    linesFrom(`t,x,y,${name}`, 80, (k, noise) => [k, noise(3 * k, 4), noise(4 * k, 4), noise(third, 0.1)].join());
  it.each([
    ["speed", 5],
    ["speed (km/h)", 18],
  ])("is left out if it is %s, until it is fused as a speed", async (name, speed) => {
    const [data, values] = [drive(name, speed), "x,y,speed"];
    const plain = await work(data, {values});
    expect([plain.model.name, warnings(plain)]).toEqual([
      "track2d",
      expect.stringContaining("“speed” is not a height"),
    ]);
    const fused = await work(data, {values, ...plain.doubts[0].answers[0].patch});
    const last = (await fused.estimates()).at(-1);
    expect(Math.hypot(last["v1 filtered"], last["v2 filtered"]) / 5).toBeCloseTo(1, 1);
    expect(Number(last["speed filtered"]) / speed).toBeCloseTo(1, 1);
  });

  it.each([
    ["alt", ""],
    ["w", "“w” is being taken as the height of a 3-D track."],
  ])("is the height if it is %s", async (name, warning) => {
    const done = await work(drive(name, 9), {values: `x,y,${name}`});
    expect([done.model.name, warnings(done)]).toEqual(["track3d", warning]);
  });
});

it("guesses no value once the reader has left none", async () =>
  expect(await work("t,a,b\n0,1,5\n1,3,2\n2,2,7", {time: "t", inputs: "a", values: "(none)"})).toMatchObject({
    table: {columns: [{role: "time"}, {role: "inputs"}, {role: undefined}]},
    notices: [],
    problem: expect.stringContaining("at least one column of values"),
  }));

it("takes PX4's whole numbers for degrees times ten million", async () =>
  expect(
    (await work("t,lat,lon\n0,600000000,100000000\n1,600000000,100010000", {R: "1e-9"})).result.last.value,
  ).toBeCloseTo(55.8, 1));
