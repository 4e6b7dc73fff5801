import katexPlugin from "@vscode/markdown-it-katex";
import katex from "katex";
import type MarkdownIt from "markdown-it";

const macros = {
  "\\truth": "\\htmlClass{role-truth}{#1}",
  "\\meas": "\\htmlClass{role-measurement}{#1}",
  "\\pred": "\\htmlClass{role-prediction}{#1}",
  "\\est": "\\htmlClass{role-estimate}{#1}",
  "\\T": "^{\\mathsf T}",
};

/**
 * Renders HTML and MathML at build time. Each \live{name} becomes a slot in both, which the page fills with the
 * current number: no formula is typeset again while a slider moves.
 */
export function renderTex(tex: string, displayMode: boolean): string {
  const names: string[] = [];
  const marked = tex.replace(/\\live\{(\w+)\}/g, (_, name: string) => `\\text{@${names.push(name) - 1}@}`);
  const html = katex.renderToString(marked.replaceAll("\\times", "\\times\\nobreak "), {
    displayMode,
    macros: {...macros},
    trust: ({command}) => command === "\\htmlClass",
    strict: (code) => (code === "htmlExtension" ? "ignore" : "error"),
  });
  return html
    .replace(/<annotation\b[^]*?<\/annotation>/, "") // TeX source would pollute the search index
    .replace(/<mtext>@(\d+)@<\/mtext>/g, (_, i: string) => `<mn data-live="${names[+i]}">…</mn>`)
    .replace(/@(\d+)@/g, (_, i: string) => `<span data-live="${names[+i]}">…</span>`);
}

/** Equations parted by a comma and a \quad are set separately, so that a narrow screen breaks between them. */
function sideBySide(tex: string): string[] {
  return tex.split(/(?<=,)\s*\\q?quad\b/);
}

/** The plug-in finds $…$ and $$…$$. Rendering is ours, so that a mistake in a formula fails the build. */
export function mathematics(md: MarkdownIt): void {
  // The package is CommonJS with a default export, which Node and bundlers unwrap differently.
  md.use((katexPlugin as unknown as {default?: typeof katexPlugin}).default ?? katexPlugin);
  const {rules} = md.renderer;
  rules.math_inline = (tokens, i) => renderTex(tokens[i].content, false);
  rules.math_block = (tokens, i) =>
    `<div class="equation">${sideBySide(tokens[i].content)
      .map((tex) => renderTex(tex, true))
      .join("")}</div>\n`;
  rules.math_inline_block = (tokens, i) => renderTex(tokens[i].content, true);
}
