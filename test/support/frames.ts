import {expect} from "vitest";
import {diagonal, sandwich, times, withAngles} from "../../components/library/index.js";
import {wrapAngle} from "../../components/math/space.js";

/** Other coordinates for the same states: x′ = scales ⊙ x + origin, with the entries in `angles` wrapped. */
export function frame(scales, origin, angles = []) {
  const wrapped = (x) => x.map((value, i) => (angles.includes(i) ? wrapAngle(value) : value));
  const [D, undo] = [diagonal(scales), diagonal(scales.map((scale) => 1 / scale))];
  const into = (x) => wrapped(x.map((value, i) => scales[i] * value + origin[i]));
  const back = (x) => wrapped(x.map((value, i) => (value - origin[i]) / scales[i]));
  return {
    into,
    back,
    space: withAngles(...angles),
    covariance: (P) => sandwich(D, P),
    transition: (A) => times(times(D, A), undo),
    sensing: (H) => times(H, undo),
    belief: ({x, P}) => ({x: into(x), P: sandwich(D, P)}),
    beliefBack: ({x, P}) => ({x: back(x), P: sandwich(undo, P)}),
  };
}

/** Compares in standard deviations and correlations, so that a small state counts as much as a large one. */
export function expectSameInSpread(actual, expected, tolerance, space = withAngles()) {
  const n = expected.P.rows;
  const deviation = (i) => Math.sqrt(expected.P.data[i * n + i]);
  const gaps = [
    ...space.minus(actual.x, expected.x).map((gap, i) => gap / deviation(i)),
    ...expected.P.data.map(
      (value, at) => (actual.P.data[at] - value) / deviation(at % n) / deviation(Math.floor(at / n)),
    ),
  ];
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(tolerance);
}
