import {button, element} from "../controls/dom.js";
import {control} from "../controls/inputs.js";
import type {Quantity} from "../experiments/workbench/model.js";
import {EQUATION_KEYS} from "../experiments/workbench/setup.js";
import {formulaBox} from "../figures/typeset.js";
import type {Bench} from "./bench.js";
import {pinnedRoles} from "./preview.js";
import {TILT_EXAMPLE} from "./samples.js";
import {problemArea, rebuilder} from "./widgets.js";

const ORDER = [
  "states",
  "constants",
  "f",
  "processNoise",
  "h",
  "readingNoise",
] as const satisfies (typeof EQUATION_KEYS)[number][];
const MOST_LINES = 10;

/** Column names are never part of a formula. This says which symbol stands for each. */
const legend = (letter: string, columns: readonly Quantity[]): (Node | string)[] =>
  columns.flatMap(({name, unit}, i) => [
    element("code", {}, `${letter}${i + 1}`),
    ` is ${name}${unit ? ` (${unit})` : ""}. `,
  ]);

export function mountEditor(host: HTMLElement, bench: Bench): void {
  function editEquations(): void {
    const {model, table} = bench.report() ?? {};
    if (model && table)
      bench.replace(
        {model: "custom", ...model.equations, ...pinnedRoles(table.columns)},
        "The boxes now hold that model’s equations.",
      );
  }
  const edit = button("Edit this model’s equations", editEquations);
  const boxes = ORDER.map((key) => control(bench.store, key));
  const symbols = element("p", {class: "bench-source"});
  const formulas = element("div", {
    class: "bench-formulas",
    tabindex: 0,
    role: "group",
    "aria-label": "The model, typeset",
  });
  const editor = element(
    "div",
    {},
    symbols,
    element("div", {class: "bench-boxes"}, ...boxes),
    problemArea(bench, "formulas"),
    formulas,
  );
  host.append(
    element(
      "div",
      {class: "bench-row"},
      edit,
      button("Example: tilt from a gyroscope", () =>
        bench.replace(TILT_EXAMPLE, "Opened the example. Its constants are our choice."),
      ),
    ),
    editor,
  );

  bench.store.subscribe((values) => {
    editor.hidden = values.model !== "custom";
    edit.hidden = !editor.hidden;
    boxes.forEach((box, i) => {
      const lines = String(values[ORDER[i]]).split("\n").length;
      box.querySelector("textarea")?.setAttribute("rows", String(Math.min(Math.max(lines, 2), MOST_LINES)));
    });
  });
  const [typeset, rebuild] = [formulaBox(formulas), rebuilder(symbols)];
  bench.onReport(({series, model}) => {
    if (series) {
      rebuild(series, () => [
        ...legend("z", series.outputs),
        ...legend("u", series.inputs),
        element("code", {}, "dt"),
        ` is the step${series.timeUnit && ` (${series.timeUnit})`}.`,
      ]);
    }
    return model && typeset(model.tex);
  });
}
