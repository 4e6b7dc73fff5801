import type MarkdownIt from "markdown-it";
import {course} from "../course.js";
import {excerpt} from "./excerpt.js";

type Escape = (text: string) => string;

function source([path, ...names]: string[], escape: Escape): string {
  return `<div class="source"><p class="source-path">${escape(path)}</p>
<pre><code class="language-ts">${escape(excerpt(path, names))}</code></pre></div>\n`;
}

function courseMap(_: string[], escape: Escape): string {
  const parts = course.map(({part, lessons}) => {
    const cards = lessons.map(
      ({route, title, summary}) =>
        `<li><a href="./${route}"><strong>${escape(title)}</strong><span>${escape(summary)}</span>` +
        `<small data-progress="${route}"></small></a></li>`,
    );
    return `<h3>${escape(part)}</h3><ol>${cards.join("")}</ol>`;
  });
  return `<div class="course-map">${parts.join("")}</div>\n`;
}

const renderers: Record<string, (words: string[], escape: Escape) => string> = {source, "course-map": courseMap};

/** Lines that the build replaces: "@source PATH NAME…" and "@course-map". */
export function directives(md: MarkdownIt): void {
  md.block.ruler.before("paragraph", "directive", (state, line, _end, silent) => {
    const text = state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]).trim();
    if (!/^@(source|course-map)\b/.test(text)) return false;
    if (!silent) state.push("directive", "", 0).content = text.slice(1);
    state.line = line + 1;
    return true;
  });
  md.renderer.rules.directive = (tokens, i) => {
    const [name, ...words] = tokens[i].content.split(/\s+/);
    return renderers[name](words, md.utils.escapeHtml);
  };
}
