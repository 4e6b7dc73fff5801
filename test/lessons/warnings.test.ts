// A warning or a live sentence must describe what the filter did.
import {describe, expect, it} from "vitest";
import {defaults} from "../../components/kit/parameters/parameters.js";
import {firstSpell} from "../../components/kit/runs/consistency.js";
import {describeSpell} from "../../components/kit/text/spell.js";
import {sequence} from "../../components/math/vector.js";
import {loadLesson} from "../support/lessons.js";

async function run(route, id, setting) {
  const {parameters, figures} = await loadLesson(route);
  const [figure, params] = [figures[id], {...defaults(parameters), ...setting}];
  const data = await figure.compute(params);
  return {
    data,
    warning: figure.warning?.(data, params),
    sentence: figure.player?.describe(data, params),
    live: figure.live?.(data, params),
  };
}

it.each([
  ["xxxxx", "all 5 steps"],
  ["..xxxx", "all 4 remaining steps"],
  ["x.xxxxx..", "5 steps in a row"],
  [".xxxx.xx.x", "4 steps in a row, and 3 more later"],
])("describes the spell %s as %s", (pattern, words) => {
  const faulty = [...pattern].map((mark) => mark === "x");
  expect(describeSpell(faulty, firstSpell(faulty, 4))).toBe(words);
});

describe("counts", () => {
  it.each([50, 17])("says that a frozen voltage filter is off for all %d steps", async (steps) => {
    const {warning} = await run("voltage", "stubborn", {Q: 0, steps, jump: 1});
    expect(warning).toContain(
      `First chart: The filter loses the truth at step 1: it is off by more than 3√P for all ${steps} steps.`,
    );
    expect(warning).toContain(`at step ${steps + 1}: it is off by more than 3√P for all ${steps} remaining steps.`);
  });

  const isOff = ({mean, variance}, truth) => Math.abs(mean - truth) > 3 * Math.sqrt(variance);
  it.each([
    ["voltage", "run", {R: 1e-4}, 1, ({steps, truths}) => steps.map(({posterior}, k) => isOff(posterior, truths[k]))],
    [
      "position-fixes",
      "voyage",
      {sigmaW: 0.1, current: 0.7},
      1,
      ({legs}) => legs.map(({posterior, truth}) => isOff(posterior, truth)),
    ],
    [
      "state-space",
      "mismatch",
      {useControl: false},
      0,
      ({steps, truths}) =>
        steps.map(({posterior: {x, P}}, k) => isOff({mean: x[1], variance: P.data[3]}, truths[k][1])),
    ],
    ["tuning", "gate", {gated: true, gate: 1}, 0, ({steps}) => steps.map(({rejected}) => rejected)],
    ["extended", "start", {}, 1, ({off}) => off],
    [
      "multiple-models",
      "fixed",
      {},
      1,
      ({steps, voyage}) => steps.map(({probabilities: p}, k) => p[voyage.modes[k]] < Math.max(...p)),
    ],
  ])("accounts for every faulty step of %s, figure %s", async (route, id, setting, firstStep, faultsOf) => {
    const {data, warning} = await run(route, id, setting);
    const [from, length, later = 0] = warning
      .replace(/3σ|3√P/, "")
      .match(/\d+/g)
      .map(Number);
    const faults = faultsOf(data).slice(from - firstStep);
    expect([...faults, false].indexOf(false)).toBe(length);
    expect(faults.filter(Boolean)).toHaveLength(length + later);
  });
});

describe("causes", () => {
  it("blames a jump only if there was one, and names each cause that applies", async () => {
    const warnings = async (setting) => (await run("voltage", "stubborn", setting)).warning.split("Second chart")[1];
    expect(await warnings({R: 1e-4, jump: 0})).not.toContain("jumped");
    expect(await warnings({R: 1e-4, Q: 1e-7})).toMatch(/R is far below.*jumped/);
  });

  it("blames an R that is only somewhat too small, and not a jump of zero", async () => {
    const setting = {Q: 0, jump: 0, noise: 0.14};
    const runs = await Promise.all(sequence(60, (seed) => run("voltage", "stubborn", {...setting, seed})));
    const warnings = runs.flatMap(({warning}) => warning.split("Second chart")[1] ?? []);
    expect(warnings.length).toBeGreaterThan(0);
    for (const warning of warnings) expect(warning).toMatch(/R is below the meter’s true variance[^.]*\.$/);
  });

  it("blames a missing wrap only if a bearing jumped", async () => {
    const sharp = {wrap: false, stationX: -140, rangeShare: 0.001, sigmaBearing: 0.3};
    const runs = await Promise.all(sequence(10, (seed) => run("extended", "voyage", {...sharp, seed})));
    const warnings = runs.flatMap(({warning}) => warning ?? []);
    expect(warnings.length).toBeGreaterThan(0);
    for (const warning of warnings) expect(warning).not.toContain("crossed");
    expect((await run("extended", "voyage", {wrap: false})).warning).toContain("crossed");
  });

  it("does not blame a perfect first guess", async () => {
    expect((await run("extended", "start", {startError: 0, seed: 37})).warning).toContain("unlucky");
  });

  it("does not blame old evidence when no model turns as gently as the boat", async () => {
    expect((await run("multiple-models", "fixed", {turnRate: 0.01})).warning).toContain("gently");
  });

  it("does not speak of resampling that never happened", async () => {
    const never = {resampling: "never", count: 5, guess: 6};
    expect((await run("particles", "stages", {...never, stage: 3})).sentence).toContain("switched off");
    const runs = await Promise.all(sequence(20, (seed) => run("particles", "health", {...never, seed})));
    const warnings = runs.flatMap(({warning}) => warning ?? []);
    expect(warnings.length).toBeGreaterThan(0);
    for (const warning of warnings) expect(warning).not.toContain("Resampling");
  });

  it("does not call a false alarm of the whiteness test a lag", async () => {
    const runs = await Promise.all(sequence(100, (seed) => run("tuning", "health", {Q: 0.1, seed})));
    const alarms = runs.filter(({data}) => data.whiteness < 0.05);
    expect(alarms.length).toBeGreaterThan(0);
    for (const {live} of alarms) expect(live.diagnosis).toContain("If it is not chance");
  });
});

describe("live sentences", () => {
  it("claims no growth, narrowing or memory that is not there", async () => {
    expect((await run("position-fixes", "voyage", {sigmaW: 0, moment: 3})).sentence).toContain("stays at");
    expect((await run("voltage", "cycle", {Q: 0, P0: 0, moment: 2})).sentence).not.toContain("narrows");
    expect((await run("voltage", "cycle", {Q: 0, moment: 1})).sentence).not.toContain("grows");
    expect((await run("noise", "shaping", {memory: 0.01})).sentence).toContain("keep 37%");
  });

  it("shows the bias that the gyroscope's sum really used at a frame", async () => {
    const {data, live} = await run("sensor-fusion", "feedback", {step: 10});
    expect(data.estimates[9].bias.mean).not.toBe(0);
    expect([live.learned, live.rate]).toEqual(["0.00", live.gyro]);
  });
});
