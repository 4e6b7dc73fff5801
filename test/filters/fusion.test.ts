import {expect, it} from "vitest";
import {bestWeight, fuseIndependent, intersect} from "../../components/filters/intersection.js";
import {observe, predict} from "../../components/filters/kalman.js";
import {correctPose, perAxis, predictPose} from "../../components/filters/pose.js";
import {attach, coast, constrain, detach, SIZE} from "../../components/filters/scaat.js";
import {steadyGain} from "../../components/filters/steady-state.js";
import {truncatedInverse} from "../../components/filters/truncated.js";
import {numericJacobian} from "../../components/math/derivative.js";
import {symmetricEigen} from "../../components/math/eigen.js";
import * as M from "../../components/math/matrix.js";
import {exp, NO_TURN, turnBetween, turned} from "../../components/math/quaternion.js";
import {minus, plus, scaled, sequence} from "../../components/math/vector.js";
import {reads, trend} from "../../components/models/line-motion.js";
import {expectClose, expectSameBelief, forRandomProblems} from "../support/numeric.js";

it("fuses independent estimates as the Kalman filter does", () =>
  forRandomProblems(({belief, n}) => {
    const [a, b] = [belief(n), belief(n)];
    expectSameBelief(fuseIndependent(a, b), observe(a, b.x, {H: M.identity(n), R: b.P}).posterior);
  }));

it("never understates the error by intersection, whatever the hidden correlation", () =>
  forRandomProblems(({covariance, vector, n, m}) => {
    const joint = covariance(2 * n);
    const [a, b] = [0, n]
      .map((from) => sequence(n, (i) => from + i))
      .map((part) => ({x: vector(n), P: M.submatrix(joint, part, part)}));
    for (const weight of [m / 5, bestWeight(a, b)]) {
      const {P, gains} = intersect(a, b, weight);
      const real = M.sandwich(
        M.assemble(n, 2 * n, [
          [0, 0, gains[0]],
          [0, n, gains[1]],
        ]),
        joint,
      );
      expect(symmetricEigen(M.subtract(P, real)).values.at(-1)).toBeGreaterThan(-1e-9);
      expect(M.trace(P)).toBeGreaterThan(M.trace(intersect(a, b).P) - 1e-4);
    }
  }, 20));

it("refuses a weight above 1", () => {
  const one = {x: [0], P: M.scalar(1)};
  expect(() => intersect(one, one, 2)).toThrow(/weight must lie between 0 and 1/);
});

it("finds the gain on which a long run settles", () => {
  const [process, sensor] = [trend(0.3, 0.5), reads([1, 0], 2)];
  let step = {posterior: {x: [0, 0], P: M.identity(2)}};
  for (let k = 0; k < 300; k++) step = observe(predict(step.posterior, process), [0], sensor);
  expectClose(steadyGain(process, sensor), step.K);
});

it("gives the pseudo-inverse of a singular covariance", () =>
  forRandomProblems(({ofRank, n}) => {
    const S = ofRank(n + 2, n);
    const inverse = truncatedInverse(S, 1e-12);
    expectClose(M.sandwich(S, inverse), S, 1e-7);
    expectClose(M.trace(M.times(S, inverse)), n, 1e-7);
  }));

it("carries the pose filter's P through the true growth of a small error", () =>
  forRandomProblems(({vector, covariance}) => {
    const [belief, gyro, dt] = [{q: exp(vector(3)), x: [0, 0, 0, ...vector(6)], P: covariance(9)}, vector(3), 1e-3];
    const next = predictPose(belief, gyro, dt, {gyro: 0, position: 0, bias: 0});
    const grown = (error) => {
      const rate = minus(gyro, plus(belief.x.slice(6), error.slice(6)));
      return [...turnBetween(next.q, turned(turned(belief.q, error.slice(0, 3)), scaled(rate, dt))), ...error.slice(3)];
    };
    expectClose(next.P, M.sandwich(numericJacobian(grown, M.zeroArray(9)), belief.P), 1e-5);
  }));

it("turns a pose halfway to an equally good reading", () => {
  const prior = {q: exp([1, 2, 0]), x: M.zeroArray(9), P: M.identity(9)};
  const {belief} = correctPose(prior, {q: turned(prior.q, [0, 0, 0.4]), position: [2, 0, 0]}, perAxis([1, 1]));
  expectClose([...turnBetween(prior.q, belief.q), ...belief.x], [0, 0, 0.2, 0, 0, 0, 1, 0, 0, 0, 0, 0]);
});

it("takes a SCAAT step exactly as the plain filter does with full matrices", () =>
  forRandomProblems(({vector, covariance}) => {
    const [head, beacon] = [
      {x: [...vector(3), ...M.zeroArray(3), ...vector(3), 0, 0, 0], P: covariance(12)},
      {x: vector(3), P: covariance(3)},
    ];
    const constraints = [0.3, 0.7].map((variance) => ({variance, innovation: vector(1)[0] / 10, slopes: vector(6)}));
    const [dt, densities] = [0.1, [1, 2, 3, 4, 5, 6]];

    const tracker = {q: NO_TURN, x: [...head.x, 9, 9, 9], P: [...M.blockDiagonal([head.P, M.identity(3)]).data]};
    const beacons = Float64Array.from([...M.zeroArray(12), ...beacon.x, ...beacon.P.data]);
    coast(tracker, dt, densities);
    attach(tracker, beacons, 1);
    constrain(tracker, constraints);
    detach(tracker, beacons, 1);

    const paired = (name) =>
      M.matrix(
        sequence(12, (i) =>
          sequence(12, (j) =>
            i % 6 === j % 6 ? M.entry(trend(densities[i % 6], dt)[name], Math.floor(i / 6), Math.floor(j / 6)) : 0,
          ),
        ),
      );
    const coasted = predict(head, {A: paired("A"), Q: paired("Q")});
    const prior = {x: [...coasted.x, ...beacon.x], P: M.blockDiagonal([coasted.P, beacon.P])};
    const H = M.matrix(
      constraints.map(({slopes}) => [...slopes, ...M.zeroArray(6), ...scaled(slopes.slice(0, 3), -1)]),
    );
    const z = plus(
      M.apply(H, prior.x),
      constraints.map(({innovation}) => innovation),
    );
    const {x, P} = observe(prior, z, {H, R: M.diagonal([0.3, 0.7])}).posterior;
    expectSameBelief(
      {x: tracker.x, P: {rows: SIZE, cols: SIZE, data: tracker.P}},
      {x: x.map((value, i) => (i >= 3 && i < 6 ? 0 : value)), P},
    );
    expectClose(tracker.q, exp(x.slice(3, 6)));
    expectClose([...beacons.slice(12)], [...x.slice(12), ...M.submatrix(P, [12, 13, 14], [12, 13, 14]).data]);
  }, 20));
