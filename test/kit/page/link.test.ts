import fc from "fast-check";
import {expect, it} from "vitest";
import {sliderScale, snap} from "../../../components/kit/controls/slider-scale.js";
import {readQuery, writeQuery} from "../../../components/kit/page/link.js";
import {
  choice,
  count,
  defaults,
  parseValue,
  quantity,
  text,
  toggle,
} from "../../../components/kit/parameters/parameters.js";

const declaration = {
  R: quantity({label: "R", default: 0.01, range: [1e-4, 1], limits: [0, 1e30], step: "log"}),
  steps: count({label: "Steps", default: 50, range: [1, 200]}),
  method: choice("Method", {fixed: "Fixed", imm: "IMM"}, "fixed"),
  restart: toggle("Restart", false),
  fx: text("Formula", "a", 12),
};

it("refuses an even number where only odd ones will do", () => {
  const odd = count({label: "Samples", default: 5, range: [3, 15], step: 2, odd: true});
  expect(parseValue(odd, "7")).toEqual({value: 7});
  expect(parseValue(odd, "6").problem).toMatch(/odd/);
});

it("restores any setting exactly", () => {
  const setting = fc.record({
    R: fc.double({min: 0, max: 1e30, noNaN: true}),
    steps: fc.integer({min: 1, max: 200}),
    method: fc.constantFrom("fixed", "imm"),
    restart: fc.boolean(),
    fx: fc.string({maxLength: 12}),
  });
  fc.assert(
    fc.property(
      setting,
      (values) => void expect(readQuery(declaration, writeQuery(declaration, values))).toEqual({values, problems: []}),
    ),
    {seed: 1},
  );
});

it.each([
  ["R=abc", "R", 0.01, "R: “abc” is not a number. Using 0.01."],
  ["R=", "R", 0.01, "is not a number"],
  ["R=0x10", "R", 0.01, "is not a number"],
  ["R=-1", "R", 0, "is outside 0 to"],
  ["R=1e999", "R", 1e30, "is outside 0 to"],
  ["steps=2.6", "steps", 3, "is not a whole number"],
  ["method=toString", "method", "fixed", "is not one of fixed, imm"],
  ["restart=maybe", "restart", false, "neither true nor false"],
  ["fx=aaaaaaaaaaaaa", "fx", "a", "longer than 12"],
  ["v=2&R=5", "R", 5, "another version"],
])("explains %s", (query, key, value, message) => {
  const {values, problems} = readQuery(declaration, query);
  expect(values[key]).toBe(value);
  expect(problems).toEqual([expect.stringContaining(message)]);
});

it("reads a hand-written exponent, and leaves other people's keys alone", () => {
  expect(readQuery(declaration, "?R=1e+5&utm=x&v=1")).toEqual({
    values: {...defaults(declaration), R: 1e5},
    problems: [],
  });
  expect(writeQuery(declaration, {...defaults(declaration), steps: 3}, "?utm=x&R=5")).toBe("?utm=x&steps=3");
});

it("gives a log slider a stop at zero and one at each power of ten", () => {
  const {min, max, toValue, toPosition} = sliderScale(declaration.R);
  expect([min, min + 1, toPosition(0.01), max].map(toValue)).toEqual([0, 1e-4, 0.01, 1]);
  expect([toPosition(0), toPosition(1e-9), toPosition(50)]).toEqual([min, min + 1, max]);
  expect([-3, 0.123456, 9].map((value) => snap(declaration.R, value))).toEqual([1e-4, 0.123, 1]);
});
