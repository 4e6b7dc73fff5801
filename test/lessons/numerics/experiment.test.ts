import * as math from "mathjs";
import {expect, it} from "vitest";
import {
  exactTwinSensors,
  runLineFit,
  scalarUpdate,
  sweepTwinSensors,
} from "../../../components/lessons/numerics/experiment.js";
import {expectClose} from "../../support/numeric.js";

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
