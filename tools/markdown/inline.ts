import type MarkdownIt from "markdown-it";

const LIVE = /^\{\{(\w+)\}\}/;
const COLOURED = /^:(truth|measurement|prediction|estimate|first|second|third|neutral)\[([^\]]+)\]/;

/** {{name}} is a slot for a live value, and :estimate[words] gives words the colour of their marks. */
export function inlineSpans(md: MarkdownIt): void {
  md.inline.ruler.push("lesson_span", (state, silent) => {
    const rest = state.src.slice(state.pos, state.posMax);
    const match = LIVE.exec(rest) ?? COLOURED.exec(rest);
    if (!match) return false;
    const [whole, name, words] = match;
    if (!silent) {
      state.push("lesson_span", "", 0).content = words
        ? `<span class="term role-${name}">${md.renderInline(words)}</span>`
        : `<span data-live="${name}">…</span>`;
    }
    state.pos += whole.length;
    return true;
  });
  md.renderer.rules.lesson_span = (tokens, i) => tokens[i].content;
}
