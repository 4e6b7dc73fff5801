import {button, element, setText} from "../../kit/controls/dom.js";
import {control} from "../../kit/controls/inputs.js";
import {CONSTANT_KEYS, type Setup} from "../engine/setup.js";
import {alsoSetting, type Bench} from "./bench.js";
import {constantSliders} from "./constants.js";
import {pinnedRoles} from "./preview.js";
import {cleared} from "./samples.js";
import {guessMenu} from "./widgets.js";

/** What else must change with the model. Its Q has another unit, and a new custom model starts from the one on show. */
function withModel(bench: Bench, {model}: Partial<Setup>): Partial<Setup> {
  const {table, series, model: before} = bench.report() ?? {};
  if (model === "custom") {
    const isBlank = !bench.setup().states.trim();
    return isBlank && before && table
      ? {...before.equations, ...pinnedRoles(table, bench.setup(), series?.leftOut), show: 0}
      : {show: 0};
  }
  const needed = {track2d: 2, track3d: 3}[model as string];
  const lacksColumns = needed && needed !== series?.outputs.length;
  return cleared([
    ...CONSTANT_KEYS,
    "show",
    ...(lacksColumns ? (["values", "degrees", "radians", "latitude", "longitude"] as const) : []),
  ]);
}

/** The column of controls beside the main plot. */
export function modelControls(bench: Bench): HTMLElement {
  const {store} = bench;
  const model = guessMenu(
    alsoSetting(store, (patch) => withModel(bench, patch)),
    "model",
  );
  const filter = guessMenu(store, "filter");
  const fit = button("Fit", () => store.set({fit: true}), {class: "primary"});
  const fitNote = element("span", {class: "bench-hint"});
  store.subscribe((values) => {
    fit.setAttribute("aria-pressed", String(values.fit));
    setText(fitNote, values.fit ? "Fitted, until you move a constant." : "Find the likeliest noise.");
  });
  bench.onReport((report) => {
    model.show(report.model?.name);
    filter.show(report.model?.method);
  });
  return element(
    "div",
    {class: "figure-controls"},
    model.node,
    constantSliders(bench),
    element("div", {class: "control bench-fit"}, fit, fitNote),
    filter.node,
    ...["smooth", "forecast", "gate"].map((key) => control(store, key)),
  );
}
