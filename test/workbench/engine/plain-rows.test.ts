import fc from "fast-check";
import {expect, it} from "vitest";
import {attempt} from "../../../components/math/errors.js";
import {seededRandom} from "../../../components/math/random.js";
import {sequence} from "../../../components/math/vector.js";
import {delimitedGrid} from "../../../components/workbench/files/delimited.js";
import {select} from "../../../components/workbench/files/long-arrays.js";
import {readPlainRows} from "../../../components/workbench/files/plain-rows.js";
import {tabulate} from "../../../components/workbench/files/tabulate.js";

const STYLES = [
  (value) => value.toFixed(4),
  (value) => value.toFixed(3),
  (value) => (2 + Math.abs(value)).toFixed(3),
  (value) => String(value * 1e-3),
  (value) => ` ${value.toExponential(2).toUpperCase()}`,
  (value) => String(Math.round(100 * value)),
  (value) => (value > 1 ? "" : value.toFixed(1).replace(/^0\./, ".")),
  (value) => (value > 0 ? `+${Math.round(value)}.` : "-0"),
  () => "",
];
const ODD_CELLS = ["NaN", "1e", "1e999", "-", ".", "1.2.3", "5 kg", "0x10", "1e5x", "12:30", "1 ", "1,5", "error"];
const ODD_LINES = ["", "# 1", "1", "1,2,3,4,5,6,7", "t,a,b", ",,,", "  "];

function fileOf({seed, styles, separator, oddness, ending}) {
  const {normal, uniform} = seededRandom(seed);
  const pick = (list) => list[Math.floor(uniform() * list.length)];
  const lines = sequence(2100, (k) =>
    uniform() < oddness
      ? pick(ODD_LINES)
      : [k, ...styles.map((style) => (uniform() < oddness ? pick(ODD_CELLS) : STYLES[style](5 * normal())))].join(
          separator,
        ),
  );
  return `${["t", ...styles.map((_, i) => `"c ${i}"`)].join(separator)}\n${lines.join("\n")}${ending}`;
}

it("reads plain lines just as the general reader does", async () => {
  const files = fc.record({
    seed: fc.nat(),
    styles: fc.array(fc.nat(STYLES.length - 1), {minLength: 1, maxLength: 3}),
    separator: fc.constantFrom(",", ";", "\t"),
    oddness: fc.constantFrom(0, 0.005),
    ending: fc.constantFrom("", "\n", "\n\n\n"),
    decimal: fc.constantFrom(undefined, undefined, "comma"),
  });
  await fc.assert(
    fc.asyncProperty(files, async (file) => {
      const {value: grid} = attempt(() => delimitedGrid(fileOf(file), {}));
      const read = (each) => tabulate(each, {decimal: file.decimal}, () => {}).catch(({message}) => message);
      const written = (table) => JSON.stringify(table, (_, value) => (Object.is(value, -0) ? "-0" : value));
      expect((await readPlainRows(grid, file.styles.length + 1, () => {})).count).toBeGreaterThan(1400);
      expect(written(await read(grid)) === written(await read({...grid, text: undefined}))).toBe(true);
    }),
    {seed: 1, numRuns: 60, endOnFailure: true},
  );
});

it("selects what sorting would put in a place, among many ties", () =>
  fc.assert(
    fc.property(fc.array(fc.nat(9), {minLength: 1, maxLength: 40}), fc.nat(), (values, place) => {
      expect(select(Float64Array.from(values), place % values.length)).toBe(values.toSorted()[place % values.length]);
    }),
    {seed: 1},
  ));
