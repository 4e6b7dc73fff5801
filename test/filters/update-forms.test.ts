import * as math from "mathjs";
import {expect, it} from "vitest";
import {observe} from "../../components/filters/kalman.js";
import {updateForms} from "../../components/filters/update-forms.js";
import {
  exactTwinSensors,
  runLineFit,
  scalarUpdate,
  sweepTwinSensors,
} from "../../components/lessons/numerics/experiment.js";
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

it("loses a posterior of 1e-9 in the short form, and keeps it in the Joseph form", () => {
  expect(scalarUpdate("short", 1e8, 1e-9)).toBe(0);
  expectClose(scalarUpdate("joseph", 1e8, 1e-9) * 1e9, 1);
});

it("has a closed form for the twin sensors that matches 64-digit arithmetic", () => {
  for (const delta of [0.5, 2 ** -40]) {
    const [one, d] = [math.bignumber(1), math.bignumber(2).pow(Math.log2(delta))];
    const H = [
      [one, one],
      [one, one.plus(d)],
    ];
    const information = math.add(
      [
        [1, 0],
        [0, 1],
      ],
      math.divide(math.multiply(math.transpose(H), H), d.pow(2)),
    );
    expectClose(exactTwinSensors(delta), math.inv(information).flat().map(Number), 1e-15);
  }
});

it.each([
  ["double", 32],
  ["single", 14],
])("in %s precision, only the square-root form survives %d halvings of δ", (precision, halvings) => {
  const survivors = Object.entries(sweepTwinSensors(precision)).filter(([, digits]) => digits[halvings - 1] > 2);
  expect(survivors.map(([name]) => name)).toEqual(["square-root"]);
});

it("freezes only the short form on a line with a huge prior", () => {
  const {slopes} = runLineFit({vagueness: 1e17, precision: "double", seed: 1});
  expect(new Set(slopes.short.slice(1)).size).toBe(1);
  for (const name of ["joseph", "square-root", "information"]) expectClose(slopes[name].at(-1), 0.5, 0.03);
});
