import {readFileSync} from "node:fs";
import {expect, it} from "vitest";
import {tally} from "../../../components/lessons/reproductions/tally.js";
import {filesUnder} from "../../../tools/page-files.js";

it("counts only the main claims", () => {
  const rows = [{isMain: true}, {}, {isMain: false}].map((row) => ({...row, verdict: "Reproduces"}));
  const sources = [{claims: rows}, {claims: [...rows, {verdict: "Differs"}]}];
  expect([tally(sources, "Reproduces"), tally(sources, "Differs")]).toEqual([2, 0]);
});

it("links only to figures that exist", () => {
  const folder = "components/lessons";
  const code = filesUnder(folder, "claims.ts")
    .map((name) => readFileSync(`${folder}/${name}`, "utf8"))
    .join("");
  const links = [...code.matchAll(/["`]([\w-]+)(?:\?[^#"`]*)?#figure-(\w+)/g)];
  expect(links).toHaveLength(code.match(/#figure-/g).length);
  for (const [link, route, figure] of links)
    expect(readFileSync(`src/${route}.md`, "utf8"), link).toContain(`::: figure ${figure}\n`);
});
