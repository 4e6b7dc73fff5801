import {ESLint} from "eslint";
import {expect, it} from "vitest";

const eslint = new ESLint();
const lint = async (path, code) => (await eslint.lintText(code, {filePath: `components/${path}.ts`}))[0].messages;

it.each([
  ["math/example", 'import "../filters/kalman.js";', "imports/layers"],
  ["filters/example", 'import "../models/planar-motion.js";', "imports/layers"],
  ["tracker/example", 'import "../library/index.js";', "imports/layers"],
  ["kit/page/example", 'import "../../lessons/one/experiment.js";', "imports/layers"],
  ["kit/page/example", 'import "../../../tools/course.js";', "imports/layers"],
  ["lessons/one/lesson", 'import "../two/experiment.js";', "imports/layers"],
  ["lessons/one/lesson", 'await import("../../workbench/engine/setup.js");', "imports/layers"],
  ["lessons/one/experiment", 'import "./figures.js";', "imports/layers"],
  ["lessons/one/experiment", 'import "../../kit/controls/dom.js";', "imports/layers"],
  ["workbench/engine/example", 'export type {Bench} from "../panels/bench.js";', "imports/layers"],
  ["lessons/one/experiment", 'import "d3";', "no-restricted-imports"],
  ...[
    "tracker/example",
    "lessons/one/experiment",
    "lessons/one/any-other-name",
    "workbench/files/example",
    "workbench/engine/example",
    "workbench/export/example",
  ].map((path) => [path, "document.close();", "no-restricted-globals"]),
])("stops %s from using %s", async (path, code, rule) =>
  expect((await lint(path, code)).map(({ruleId}) => ruleId)).toEqual([rule]),
);

it.each(["lessons/one/figures", "lessons/one/map-figures", "lessons/one/lesson", "workbench/panels/example"])(
  "lets %s use the page",
  async (path) => expect(await lint(path, 'import "../../kit/controls/dom.js"; document.close();')).toEqual([]),
);

it.each(['import "./gaussian.js";', 'export type {Gaussian} from "./gaussian.js";', 'await import("./gaussian.js");'])(
  "finds the cycle that %s closes",
  async (code) =>
    expect((await lint("math/vector", code)).map(({message}) => message)).toEqual([
      expect.stringMatching(/^Import cycle: vector.ts → gaussian.ts .*→ vector.ts.$/),
    ]),
);
