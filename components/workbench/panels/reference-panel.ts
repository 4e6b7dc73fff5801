import {button, element, messageArea} from "../../kit/controls/dom.js";
import {formatPercent} from "../../kit/text/format.js";
import type {Errors} from "../engine/reference.js";
import type {ReferenceSummary, SeriesSummary} from "../engine/report.js";
import {COUNT_ROWS, writeNames} from "../engine/setup.js";
import {counted} from "../files/tally.js";
import type {Bench} from "./bench.js";
import type {FileKeeper} from "./files.js";
import {headlines} from "./headline.js";
import {acceptDrops, filePicker, fromFile, refusalArea} from "./intake.js";
import {partMenus} from "./reading-options.js";
import {cleared} from "./samples.js";
import {menuOf, noteList, rebuilder} from "./widgets.js";

/** Differences smaller than this are called none. */
const SAME = 0.01;

function verdict({raw, filtered, rows}: Errors): string {
  const over = `Each is the root mean square distance from the reference, over ${counted(rows, "row")}.`;
  const change = (filtered - raw) / raw;
  if (change < -SAME) return `${over} Filtering cuts the error by ${formatPercent(-change)}.`;
  const outcome =
    raw === 0 || change > SAME ? "The raw readings are closer than the filter" : "Filtering makes no real difference";
  return `${over} ${outcome}. A filter removes noise that is fresh in each reading; it cannot remove an offset, or improve a receiver that already filters.`;
}

function columnMenus(bench: Bench, {table, time, values}: ReferenceSummary, {outputs}: SeriesSummary): HTMLElement[] {
  const named = (kinds: RegExp): [string, string][] =>
    table.columns.filter(({kind}) => kinds.test(kind)).map(({name}) => [name, name]);
  // A blank would vanish from the list, and move the later names up.
  const choose = (i: number, name: string): void =>
    bench.store.set({referenceValues: writeNames(values.with(i, name).map((each) => each || "?"))});
  return [
    menuOf("Its time", [[COUNT_ROWS, "Count the rows"], ...named(/number|date|clock/)], time || COUNT_ROWS, (name) =>
      bench.store.set({referenceTime: writeNames([name])}),
    ),
    ...outputs.map(({name}, i) =>
      menuOf(`Its ${name}`, [["", "Choose…"], ...named(/number/)], values[i], (column) => choose(i, column)),
    ),
  ];
}

export function mountReferencePanel(host: HTMLElement, bench: Bench, keeper: FileKeeper): void {
  const use = (file: File): void => keeper.open("reference", fromFile(file));
  function remove(): void {
    bench.store.set(cleared(["referenceTime", "referenceValues"]));
    keeper.closeReference();
  }
  const removeButton = button("Remove the reference", remove, {hidden: ""});
  const [menus, outputs, summary] = ["bench-contents", "figure-outputs", ""].map((name) =>
    element("div", {class: name}),
  );
  acceptDrops(host, use);
  host.append(
    element("div", {class: "bench-row"}, filePicker("Choose a reference file", use), menus, removeButton),
    refusalArea(keeper, "reference"),
    outputs,
    summary,
  );

  const showErrors = headlines(outputs, ["rawError", "filteredError", "smoothedError"]);
  const showProblem = messageArea(host, "alert", "figure-warning");
  const [rebuildMenus, rebuildSummary] = [rebuilder(menus), rebuilder(summary)];
  bench.onReport(({reference, series, result}) => {
    removeButton.hidden = !keeper.files().reference;
    if (!result && !removeButton.hidden) return;
    const {errors, table, problem} = reference ?? {};
    const unit = series?.outputs.every((output) => output.unit === series.outputs[0].unit)
      ? series.outputs[0].unit
      : "";
    showProblem(problem && `${problem}.`);
    showErrors({
      rawError: {label: "Error of the raw readings", value: errors?.raw, unit},
      filteredError: {label: "Error of the filter", value: errors?.filtered, unit},
      smoothedError: {label: "Error of the smoother", value: errors?.smoothed, unit},
    });
    rebuildMenus([table, reference?.time, reference?.values, series?.outputs], () =>
      reference && series
        ? [...partMenus(keeper, "reference", reference.table), ...columnMenus(bench, reference, series)]
        : [],
    );
    const source = table
      ? `Read ${counted(table.rows, table.rowWord)} of “${keeper.files().reference?.name}” as ${table.format.join("; ")}.`
      : "";
    rebuildSummary([errors, source, table?.notes], () =>
      table
        ? [
            element("p", {}, errors ? verdict(errors) : ""),
            element("p", {class: "bench-source"}, source),
            ...noteList(table.notes),
          ]
        : [],
    );
  });
}
