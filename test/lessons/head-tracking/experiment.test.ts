// What the head-tracking lesson says, checked on its own flights and on others.
import {describe, expect, it} from "vitest";
import {resetJacobian} from "../../../components/filters/multiplicative.js";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {settingOf} from "../../../components/kit/parameters/store.js";
import {runReset} from "../../../components/lessons/head-tracking/covariance-reset.js";
import * as head from "../../../components/lessons/head-tracking/experiment.js";
import {bases, normalisers} from "../../../components/lessons/head-tracking/filters.js";
import {runComparison} from "../../../components/lessons/head-tracking/iteration-and-reset.js";
import {headClaims} from "../../../components/lessons/head-tracking/table-claims.js";
import {
  addRun,
  earlyAndLate,
  noRuns,
  runOtherSetUps,
  runTable,
  scoreRun,
  tabulate,
} from "../../../components/lessons/head-tracking/table.js";
import {nees} from "../../../components/math/gaussian.js";
import {apply, sandwich} from "../../../components/math/matrix.js";
import {exp, turnBetween} from "../../../components/math/quaternion.js";
import {mean} from "../../../components/math/statistics.js";
import {minus, plus, scaled, sequence} from "../../../components/math/vector.js";
import {fromTangentAt} from "../../../components/models/head-camera.js";
import {loadLesson} from "../../support/lessons.js";
import {expectClose} from "../../support/numeric.js";

const SEEDS = [1, 2, 3];
const standard = defaults(head.parameters);

const expectWithin = (value, centre, reach) => expect(Math.abs(value - centre), String(value)).toBeLessThan(reach);

/** One filter's NEES over 20 flights: early and late, and its tangent and radial parts. */
function partsOf(setting) {
  const scores = sequence(20, (run) => scoreRun({params: {...standard, ...setting}, run, designs: [{}]})[0]);
  const [whole, tangent] = ["curve", "tangentCurve"].map((key) =>
    scaled(scores.map((score) => score[key]).reduce(plus), 1 / scores.length),
  );
  return {...earlyAndLate(whole), tangent: mean(tangent), radial: mean(minus(whole, tangent))};
}

describe("the table", () => {
  it.each(SEEDS)("gives the two-step a NEES between 11 and 15, with seed %d", (seed) => {
    const {rows} = runTable({...standard, seed, runs: 5});
    for (const variant of ["projUnsOff", "multiplicative"])
      expect(Math.abs(rows[variant].means[0] - 13)).toBeLessThan(2);
    expect(rows.displOffNoP.means[0]).toBeGreaterThan(18);
  });

  it.each([
    ["1", 13],
    ["4", 12],
  ])("gives the multiplicative filter, with %s in each frame, a lasting NEES near %d", (landmarks, expected) => {
    const later = sequence(20, (run) =>
      head.follow(head.simulate({...standard, landmarks}, run), {...standard, variant: "multiplicative"}),
    ).flatMap(({moments}) => moments.slice(30).map(({nees}) => nees[0]));
    expect(Math.abs(mean(later) - expected)).toBeLessThan(0.4);
  });

  it("keeps the number of runs when a preset is chosen", () =>
    expect(settingOf(head.parameters, {variant: "SCKF"})).not.toHaveProperty("runs"));

  it("leaves a run out only if all seven exceed the threshold, and counts breakdowns as lost", () => {
    const totals = noRuns();
    const score = (nees) => ({
      means: [nees, 1, 2, 3, 4],
      curve: sequence(45, () => nees),
      tangentCurve: sequence(45, () => nees - 1),
    });
    for (const nees of [10, 50, 500]) addRun(totals, [undefined, ...sequence(6, () => score(nees)), score(12)]);
    const {excluded, rows} = tabulate(totals);
    expect([excluded, rows.displOff.means, rows.displOff.lost]).toEqual([[2, 1], [10, 1, 2, 3, 4, 30], 1]);
    expectClose(rows.displOff.median, 50, 0.002);
    expect(rows.displOffNoP).toEqual({means: [], curve: [], tangentCurve: [], median: undefined, lost: 3});
  });
});

describe.each([1, 2])("the parts of the NEES, with seed %d", (seed) => {
  it("show that dividing alone is overconfident early, and as good as widening later", () => {
    const [divided, widened] = ["displOffNoP", "displOff"].map((variant) => partsOf({variant, seed}));
    expect(divided.early).toBeGreaterThan(40);
    for (const nees of [divided.late, widened.early, widened.late]) expectWithin(nees, 13, 0.6);
  });

  it("lose that transient when the filter starts sure of the length", () =>
    expectWithin(partsOf({variant: "displOffNoP", lengthDoubt: 1e-4, seed}).early, 13, 1));

  it("cancel in the two-step, until iterating mends the tangent part", () => {
    const [once, iterated] = [1, 3].map((passes) => partsOf({passes, seed}));
    expectWithin(once.tangent, 12.5, 0.25);
    expectWithin(iterated.tangent, 12, 0.25);
    for (const {radial} of [once, iterated]) expectWithin(radial, 0.48, 0.08);
  });
});

it("gives as the tangent part the NEES of the twelve states that a multiplicative filter would keep", () => {
  const shots = head.simulate(standard, 3).slice(0, 40);
  const step = (belief, shot) => normalisers.projUnsOff(bases.ekf(belief, shot).posterior);
  const {x, P} = shots.reduce(step, head.start(standard));
  const T = fromTangentAt(head.quaternionOf(x));
  const expected = nees({x: apply(T, x), P: sandwich(T, P)}, apply(T, shots[39].truth));
  expectClose(head.follow(shots, standard).moments[39].tangentNees, expected, 1e-6);
});

it.each([1, 2, 3, 4, 5])("finds the first exercise's answer with seed %d too", async (seed) => {
  const {answer, setting} = (await loadLesson("head-tracking")).exercises["divide-only"];
  expect(answer({...standard, ...setting, seed})).toBe(2);
});

describe("the covariance reset", () => {
  it("has the slope of the exact change of origin, to second order in the turn", () => {
    const [turn, error] = [
      [0.02, -0.03, 0.01],
      [3e-7, 1e-7, -2e-7],
    ];
    const exact = turnBetween(exp(turn), exp(plus(turn, error)));
    const carried = apply(resetJacobian([...turn, 5]), [...error, 1e-7]);
    expectClose(scaled(minus(carried, [...exact, 1e-7]), 1e7), [0, 0, 0, 0], 1e-3);
  });

  it.each(SEEDS)("matters for a thin ellipse and not for a round one, with seed %d", (seed) => {
    const [thin, round] = [15, 1].map((thinness) => runReset({...standard, thinness, seed}).nees);
    // Turning an ellipse of ratio r through a adds (r − 1/r)² sin² a to the NEES.
    expectWithin(thin[0], 2 + ((15 - 1 / 15) * Math.sin(Math.PI / 18)) ** 2, 1.2);
    for (const nees of [thin[1], ...round]) expectWithin(nees, 2, 0.25);
  });

  it("and iterating take the multiplicative filter from 13 to 12", () => {
    // From a separate implementation, on 100 other flights, each good to 0.07.
    const expected = [12.91, 12.68, 12.06, 11.96];
    const scores = runComparison({...standard, flights: 40, seed: 2}).scores.map(({nees}) => nees);
    scores.forEach((nees, i) => expectWithin(nees, expected[i], 0.3));
    expectWithin(scores[0] - scores[1], 0.25, 0.1);
    expect(scores[3]).toBeLessThan(scores[2]);
  });

  it("leaves the innovation as the miss of the prediction, however many passes follow", () => {
    const shots = head.simulate(standard, 0).slice(0, 1);
    for (const variant of ["projUnsOff", "multiplicative"]) {
      const [once, iterated] = [1, 3].map((passes) => head.follow(shots, {...standard, variant, passes}).moments[0]);
      expectClose(iterated.innovation, once.innovation);
    }
  });
});

it("gives the paper's main claims their verdicts, and says what other set-ups gave", () => {
  const others = runOtherSetUps(standard);
  expectClose(
    others.map(({nees}) => mean(nees.projUnsOff)),
    [11.5, 12.5],
    0.02,
  );
  const claims = headClaims({...runTable({...standard, runs: 5}), others});
  const main = claims.filter(({isMain}) => isMain);
  expect(main.map(({verdict}) => verdict)).toEqual(["Matched by choice", "Differs", "Not tested"]);
  expect(main[0].picked).toContain(mean(others[0].nees.projUnsOff).toFixed(1));
  expect(claims.filter(({picked}) => !picked)).toEqual([]);
  expect(claims.filter(({verdict}) => verdict === "Not tested")).toHaveLength(9);
});
