// What the lesson says, checked on the runs that it shows.
import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import * as cart from "../../../components/lessons/state-space/experiment.js";
import {sampleMoments} from "../../../components/math/gaussian.js";
import {add, apply, times} from "../../../components/math/matrix.js";
import {sequence} from "../../../components/math/vector.js";
import {dampedTrend} from "../../../components/models/line-motion.js";
import {expectClose} from "../../support/numeric.js";

const setting = (changes = {}) => ({...defaults(cart.parameters), ...changes});

it("beats differencing, fails with a wrong model, and recovers by either cure", () => {
  const {errors, lostAt} = cart.runCart(setting());
  expect(errors.velocity).toBeLessThan(errors.differenced / 3);
  const lost = (changes) => cart.runCart(setting(changes)).lostAt !== undefined;
  expect([{useControl: false}, {slope: 0.25}, {drag: 0.2}].map(lost)).toEqual([true, true, true]);
  expect([lostAt !== undefined, lost({drag: 0.2, modelDrag: 0.2}), lost({drag: 0.2, q: 0.3})]).toEqual([
    false,
    false,
    false,
  ]);
});

it("has a Q that matches many small kicks", () => {
  const ends = sequence(40, (seed) => cart.runJostle(setting({q: 1, dt: 2, seed})).ends).flat();
  expectClose(sampleMoments(ends).P, [8 / 3, 2, 2, 2], 0.03);
});

it("moves a cart with friction alike in one step or two", () => {
  const [half, whole] = [0.5, 1].map((dt) => dampedTrend(0, 0.3, dt));
  expectClose(times(half.A, half.A), whole.A);
  expectClose(add(times(half.A, half.B), half.B), whole.B);
  expectClose(apply(whole.A, [0, 1])[1], Math.exp(-0.3));
});

it("runs a difference equation through its matrix", () => {
  expectClose(
    cart
      .runDifference(setting({a0: 1, a1: 1}))
      .slice(0, 6)
      .map(([y]) => y),
    [1, 2, 3, 5, 8, 13],
  );
});

it("invents a velocity only when started from zero", () => {
  const speeds = ["zero", "one", "two"].map((start) =>
    Math.abs(cart.runStart(setting({start, offset: 1000})).beliefs[0].x[1]),
  );
  expect(speeds.map((speed) => speed > 10)).toEqual([true, false, false]);
});
