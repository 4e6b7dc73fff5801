import type MarkdownIt from "markdown-it";

const LIVE = /^\{\{(\w+)\}\}/;
const COLOURED = /^:(truth|measurement|prediction|estimate|first|second|third|neutral)\[([^\]]+)\]/;
/** The space between a number and its unit, where a line must not break. */
const BEFORE_UNIT = /(?<=^|\d) (?=(?:[mck]?m|m?s|k?Hz|m?V|dB|°C|m?rad|ppm|MB)\b)/g;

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
  md.core.ruler.push("unbroken_units", ({tokens}) => {
    for (const spans of tokens.map(({children}) => children ?? [])) {
      spans.forEach((span, i) => {
        const followsValue = spans[i - 1]?.type === "lesson_span";
        if (span.type === "text")
          span.content = span.content.replace(BEFORE_UNIT, (space, at) => (at > 0 || followsValue ? "\u00a0" : space));
      });
    }
  });
  md.renderer.rules.lesson_span = (tokens, i) => tokens[i].content;
}
