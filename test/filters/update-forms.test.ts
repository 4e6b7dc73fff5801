import {expect, it} from "vitest";
import {observe} from "../../components/filters/kalman.js";
import {updateForms} from "../../components/filters/update-forms.js";
import {diagonal} from "../../components/math/matrix.js";
import {precisions} from "../../components/math/precision.js";
import {sequence} from "../../components/math/vector.js";
import {reads} from "../../components/models/line-motion.js";
import {expectClose, expectSameBelief, forRandomProblems} from "../support/numeric.js";

it.each(Object.keys(updateForms))(
  "the %s form is the Kalman filter when well conditioned, in both precisions",
  (name) =>
    forRandomProblems(({belief, vector, n, m}) => {
      const prior = belief(n);
      const readings = sequence(m, (i) => ({h: vector(n), R: 0.5 + i, z: vector(1)[0]}));
      const expected = readings.reduce((current, {h, R, z}) => observe(current, [z], reads(h, R)).posterior, prior);
      expectSameBelief(updateForms[name](prior, readings, precisions.double).at(-1), expected, 1e-11);
      const single = updateForms[name](prior, readings, precisions.single).at(-1);
      expectSameBelief(single, expected, 1e-3);
      expect(single.P.data).toEqual(single.P.data.map(Math.fround));
    }),
);

it.each(Object.keys(updateForms))("loses no digits to a change of units in the %s form", (form) => {
  const covariance = (unit) => {
    const readings = sequence(5, (t) => ({h: [1, (t + 1) / unit], R: 1, z: 0}));
    const prior = {x: [0, 0], P: diagonal([10, 10 * unit ** 2])};
    const [a, b, , d] = updateForms[form](prior, readings, precisions.double).at(-1).P.data;
    return [a, b / unit, d / unit ** 2];
  };
  expectClose(covariance(1e12), covariance(1), 1e-12);
});
