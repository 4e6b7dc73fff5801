import {element} from "../controls/dom.js";
import {control} from "../controls/inputs.js";
import type {TableSummary} from "../experiments/workbench/report.js";
import {CONSTANT_KEYS} from "../experiments/workbench/setup.js";
import type {ReadOptions} from "../recordings/table.js";
import {alsoSetting, type Bench} from "./bench.js";
import type {FileKeeper, Slot} from "./files.js";
import {cleared} from "./samples.js";
import {guessMenu, menuOf, rebuilder, type Options} from "./widgets.js";

const OVERRIDES: [keyof ReadOptions, string, Record<string, string>][] = [
  [
    "separator",
    "Separator",
    {comma: "Comma", semicolon: "Semicolon", tab: "Tab", space: "Spaces", bar: "Bar", none: "None"},
  ],
  ["decimal", "Decimal mark", {point: "Point", comma: "Comma"}],
  ["clockParts", "Times like 12:30", {hours: "Hours and minutes", minutes: "Minutes and seconds"}],
  ["dateOrder", "Dates", {"day-first": "Day first", "month-first": "Month first"}],
];

function optionMenu(
  keeper: FileKeeper,
  slot: Slot,
  option: keyof ReadOptions,
  label: string,
  options: Options,
): HTMLElement[] {
  const file = keeper.files()[slot];
  if (!file || options.length < 2) return [];
  function choose(value: string): void {
    const latest = keeper.files()[slot];
    if (latest) keeper.open(slot, {...latest, options: {...latest.options, [option]: value}});
  }
  return [menuOf(label, options, file.options[option] ?? options[0][0], choose)];
}

/** Which file of an archive, and which sheet of a workbook. */
export function partMenus(keeper: FileKeeper, slot: Slot, {parts = [], sheets = []}: TableSummary): HTMLElement[] {
  const listed = (names: readonly string[]): Options => names.map((name) => [name, name]);
  return [
    ...optionMenu(keeper, slot, "part", "File in the archive", listed(parts)),
    ...optionMenu(keeper, slot, "sheet", "Sheet", listed(sheets)),
  ];
}

/** Overrides for everything that was guessed in reading the data. */
export function readingOptions(bench: Bench, keeper: FileKeeper): HTMLElement {
  // Q and the plot's window are in the unit of time, so they cannot outlive a change of it.
  const timeStore = alsoSetting(bench.store, () => cleared([...CONSTANT_KEYS, "from", "to"]));
  const [clock, per] = ["clock", "per"].map((key) => guessMenu(timeStore, key));
  const [timeUnit, unit] = ["timeUnit", "unit"].map((key) => control(bench.store, key));
  const forFile = element("div", {class: "bench-contents"});
  const rebuild = rebuilder(forFile);
  bench.onReport(({table, series}) => {
    clock.node.hidden = !table?.columns.some(({role, kind}) => role === "time" && kind === "number");
    per.node.hidden = !series?.per;
    timeUnit.hidden = !!series?.per;
    clock.show(series?.clock);
    per.show(series?.per);
    timeUnit.querySelector("input")?.setAttribute("placeholder", series?.timeUnit ?? "");
    unit.querySelector("input")?.setAttribute("placeholder", series?.outputs[0].unit ?? "");
    const own = keeper.sample() ? undefined : keeper.files().data;
    rebuild([own?.name, own?.options, table?.format], () =>
      own
        ? OVERRIDES.flatMap(([option, label, choices]) =>
            optionMenu(keeper, "data", option, label, [["", "Guess"], ...Object.entries(choices)]),
          )
        : [],
    );
  });
  return element(
    "details",
    {class: "bench-more"},
    element("summary", {}, "Units, times and number formats"),
    element("div", {class: "bench-row"}, clock.node, per.node, timeUnit, unit, forFile),
  );
}
