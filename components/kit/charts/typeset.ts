import type {View} from "./view.js";

/** Returns a function that shows TeX which is not known at build time. KaTeX is fetched when the first formula appears. */
export function formulaBox(host: HTMLElement): (sources: readonly string[]) => Promise<void> {
  const box = host.appendChild(Object.assign(document.createElement("div"), {className: "typed-formula"}));
  let wanted: readonly string[] = [];
  return async (sources) => {
    if (sources.join() === wanted.join()) return;
    wanted = sources;
    const {default: katex} = await import("katex");
    box.replaceChildren();
    for (const tex of wanted)
      katex.render(tex, box.appendChild(document.createElement("span")), {throwOnError: false, strict: false});
  };
}

/** Adds such formulas under a view. */
export function withFormulas<Params, Data>(
  view: View<Params, Data>,
  formulas: (data: Data) => readonly string[],
): View<Params, Data> {
  return {
    describe: view.describe,
    create(host, change) {
      const picture = view.create(host, change);
      const typeset = formulaBox(host);
      return {
        panels: picture.panels,
        async draw(data, params) {
          await Promise.all([picture.draw(data, params), typeset(formulas(data))]);
        },
      };
    },
  };
}
