import fc from "fast-check";
import {evaluate} from "mathjs";
import {expect, it} from "vitest";
import {attempt} from "../../components/math/errors.js";
import {compileFormula} from "../../components/math/formula.js";
import {expectClose} from "../support/numeric.js";

const compile = (text) => compileFormula(text, {name: "fx", variables: ["a", "b"], maxLength: 200, maxDepth: 30});

it.each([
  "a + 2 b",
  "-a^2 / (b - pi)",
  "2^-a^b",
  "atan2(a, b) * hypot(a, 1e-1)",
  "max(sin(a), +log(e b))",
  "sqrt(abs(a - b)) sign(b)",
])("evaluates %s as mathjs does", (text) =>
  expectClose(compile(text).evaluate([0.7, 1.9]), evaluate(text, {a: 0.7, b: 1.9})),
);

it.each([
  ["", "fx is empty"],
  ["a +", "fx cannot be read"],
  ["c", "unknown symbol “c”"],
  ["constructor", "unknown symbol"],
  ["a = 3", "plain arithmetic"],
  ["f(x) = x", "plain arithmetic"],
  ["a.constructor", "plain arithmetic"],
  ["a.toString()", "plain arithmetic"],
  ["[1, 2]", "plain arithmetic"],
  ["1:1e9", "plain arithmetic"],
  ["a; b", "plain arithmetic"],
  ["a > 0 ? 1 : 2", "plain arithmetic"],
  ['"text"', "only finite numbers"],
  ["1e999", "only finite numbers"],
  ["evaluate(a)", "calls “evaluate”"],
  ["import(a)", "calls “import”"],
  ["100000!", "operator “!”"],
  ["sin(a, b)", "which takes one argument, with 2"],
  ["a**2", "write a power with ^"],
  [`${"(".repeat(40)}a${")".repeat(40)}`, "more than 30 levels"],
  ["a".repeat(201), "longer than 200"],
])("refuses %s", (text, message) => expect(() => compile(text)).toThrow(message));

it("gives a number or a named refusal for any jumble of tokens", () => {
  const token = fc.constantFrom(..."a b 2 .5 pi sin max ( ) , + - * / ^ = [ ] . ! % ' \" : ? # { }".split(" "));
  const property = fc.property(fc.array(token, {maxLength: 8}), (tokens) => {
    const {value, problem} = attempt(() => compile(tokens.join(" ")));
    if (value) expect(typeof value.evaluate([1, 2])).toBe("number");
    else expect(problem).toMatch(/^fx /);
  });
  fc.assert(property, {seed: 1, numRuns: 3000});
});
