import {readFileSync} from "node:fs";
import MarkdownIt from "markdown-it";
import {expect, it} from "vitest";
import {excerpt} from "../../tools/markdown/excerpt.js";
import {lessonMarkdown} from "../../tools/markdown/index.js";

const render = (source) => lessonMarkdown(new MarkdownIt({html: true})).render(source);

it("puts a live slot in both the MathML and the HTML of a formula", () => {
  const html = render("$K = \\live{gain}$");
  expect(html).toMatch(/<math[^]*<mn data-live="gain">[^]*<\/math>[^]*<span data-live="gain">/);
  expect(html).not.toContain("@");
});

it("still finds mathematics after coloured words and slots", () => {
  expect(render("The :estimate[mean] is {{mean}} or $x$.")).toMatch(
    /role-estimate">mean<\/span>.*data-live="mean".*class="katex"/,
  );
});

it("fails the build on a bad formula, a figure with no caption, or a missing declaration", () => {
  expect(() => render("$\\nonsense$")).toThrow("Undefined control sequence");
  expect(() => render("::: figure run\nOnly a prompt.\n:::")).toThrow("end with a caption");
  expect(() => render("@source components/filters/kalman.ts vanished")).toThrow("declares nothing called vanished");
});

it("quotes a whole declaration from the real file, with its comment", () => {
  const text = excerpt("components/filters/kalman.ts", ["correct"]);
  expect(text).toMatch(/^\/\*\* The measurement update[^]*\n}$/);
  expect(readFileSync("components/filters/kalman.ts", "utf8")).toContain(text);
});

it("leaves Framework's inline expressions alone, beside formulas and prices", () => {
  for (const text of ["${a} and ${b}", "(${a}, ${b})", "From $5 to ${price}", "$5 or $6"])
    expect(render(text)).toBe(`<p>${text}</p>\n`);
  expect(render("${a} is $x^{2}$, or ${b}")).toMatch(/^<p>\$\{a\} is <span class="katex">.*, or \$\{b\}<\/p>/);
});
