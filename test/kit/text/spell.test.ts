import {expect, it} from "vitest";
import {firstSpell} from "../../../components/kit/runs/consistency.js";
import {describeSpell} from "../../../components/kit/text/spell.js";

it.each([
  ["xxxxx", "all 5 steps"],
  ["..xxxx", "all 4 remaining steps"],
  ["x.xxxxx..", "5 steps in a row"],
  [".xxxx.xx.x", "4 steps in a row, and 3 more later"],
])("describes the spell %s as %s", (pattern, words) => {
  const faulty = [...pattern].map((mark) => mark === "x");
  expect(describeSpell(faulty, firstSpell(faulty, 4))).toBe(words);
});
