import type MarkdownIt from "markdown-it";
import type {PluginWithParams} from "markdown-it";
import type Token from "markdown-it/lib/token.mjs";
import container from "markdown-it-container";

interface Block {
  /** `words` follow the block's name on its opening line; `number` counts blocks of its kind on the page. */
  open(words: string[], number: number): string;
  close: string;
}

function register(md: MarkdownIt, name: string, {open, close}: Block): void {
  const render = (tokens: Token[], i: number): string => {
    if (tokens[i].nesting < 0) return `${close}\n`;
    const number = tokens.slice(0, i + 1).filter(({type}) => type === tokens[i].type).length;
    return open(tokens[i].info.trim().split(/\s+/).slice(1), number);
  };
  // The plug-in is typed against the CommonJS copy of the same declarations.
  md.use(container as unknown as PluginWithParams, name, {render});
}

/** In a figure the first paragraph says what to try and the last is the caption. The live part goes after the first. */
function arrangeFigures(md: MarkdownIt, tokens: Token[]): void {
  let number = 0;
  tokens.forEach((token, start) => {
    if (token.type !== "container_figure_open") return;
    const end = tokens.findIndex(({type}, i) => i > start && type === "container_figure_close");
    if (tokens[start + 1].type !== "paragraph_open" || tokens[end - 1].type !== "paragraph_close" || end - start < 7) {
      throw new Error(`"${token.info.trim()}" must begin with a paragraph on what to try, and end with a caption.`);
    }
    const replacements: [number, string][] = [
      [start + 1, '<p class="figure-prompt"><b>Try</b> '],
      [start + 3, '</p><div class="figure-stage"></div><div class="figure-notes">'],
      [end - 3, `</div><div class="figure-tools"></div><figcaption><b>Figure ${++number}.</b> `],
      [end - 1, "</figcaption>"],
    ];
    for (const [i, content] of replacements) Object.assign(tokens[i], {type: "figure_part", content});
  });
  md.renderer.rules.figure_part = (parts, i) => parts[i].content;
}

/** The ::: blocks: figure, exercise, hint, solution, assumes, aside and wide. */
export function blocks(md: MarkdownIt): void {
  const escape = md.utils.escapeHtml;
  const title = (words: string[]): string => md.renderInline(words.join(" "));
  register(md, "figure", {
    open: ([id]) => `<figure id="figure-${escape(id)}" data-figure="${escape(id)}" aria-busy="true">`,
    close: "</figure>",
  });
  register(md, "exercise", {
    open: ([id, ...words], number) =>
      `<section class="exercise" id="exercise-${escape(id)}" data-exercise="${escape(id)}">` +
      `<h3><span class="exercise-number">${number}</span> ${title(words)}</h3>`,
    close: "</section>",
  });
  register(md, "hint", {open: () => '<details class="hint"><summary>Hint</summary>', close: "</details>"});
  register(md, "solution", {
    open: () => '<details class="solution"><summary>Worked solution</summary>',
    close: "</details>",
  });
  register(md, "assumes", {open: () => '<div class="assumes" role="note">', close: "</div>"});
  register(md, "wide", {open: () => '<div class="wide">', close: "</div>"});
  register(md, "aside", {
    open: (words) => `<div class="aside" role="note"><p class="aside-title">${title(words)}</p>`,
    close: "</div>",
  });
  md.core.ruler.push("arrange_figures", ({tokens}) => arrangeFigures(md, tokens));
}
