import {element} from "../../kit/controls/dom.js";
import type {ColumnSummary, TableSummary} from "../engine/report.js";
import type {Role} from "../engine/roles.js";
import {COUNT_ROWS, NO_VALUES, ROLE_KEYS, writeNames, type Setup} from "../engine/setup.js";
import type {Bench} from "./bench.js";
import {cleared} from "./samples.js";
import {rebuilder, selectOf} from "./widgets.js";

const USES: Record<Role | "", string> = {
  "": "Not used",
  time: "Time",
  values: "Value",
  degrees: "Angle in degrees",
  radians: "Angle in radians",
  latitude: "Latitude",
  longitude: "Longitude",
  inputs: "Control input",
};
const SINGLE: readonly string[] = ["time", "latitude", "longitude"];
const PREVIEW_ROWS = 3;

const isOutput = ({role}: ColumnSummary): boolean => !!role && role !== "time" && role !== "inputs";

/** Writes every column's role into the set-up, and the guesses that go with them, so that none is guessed any longer. */
export function pinnedRoles(
  {columns, groups}: TableSummary,
  setup: Setup,
  leftOut: readonly string[] = [],
): Partial<Setup> {
  const namesOf = (role: Role): string =>
    writeNames(
      columns.filter((column) => column.role === role && !leftOut.includes(column.name)).map(({name}) => name),
    );
  const hasOutput = columns.some(isOutput);
  return {
    ...Object.fromEntries(ROLE_KEYS.map((role) => [role, namesOf(role)])),
    time: namesOf("time") || COUNT_ROWS,
    values: hasOutput ? namesOf("values") : NO_VALUES,
    clock: setup.clock === "auto" ? (columns.find(({role}) => role === "time")?.clock ?? "auto") : setup.clock,
    group: groups?.chosen ?? setup.group,
  };
}

function roleMenu(bench: Bench, table: TableSummary, column: ColumnSummary): HTMLElement | string {
  if (column.kind === "text") return "text";
  const uses = Object.entries(USES).filter(([role]) => column.kind === "number" || role === "" || role === "time");
  function assign(role: string): void {
    const columns = table.columns.map((other) =>
      other === column
        ? {...other, role: role as Role}
        : other.role === role && SINGLE.includes(role)
          ? {...other, role: undefined}
          : other,
    );
    const stale = cleared(
      role === "time" || column.role === "time" ? ["clock", "restarts", "from", "to", "show"] : ["show"],
    );
    bench.store.set({...stale, ...pinnedRoles({...table, columns}, {...bench.setup(), ...stale})});
  }
  return selectOf(uses, column.role ?? "", assign, {"aria-label": `Use of ${column.name}`, "data-focus": column.name});
}

/** Scrolls the box sideways, and never the page, just far enough to show the columns that are filtered. */
function revealValues(host: HTMLElement, {columns}: TableSummary): void {
  const cells = [...host.querySelectorAll("th")].filter((_, i) => isOutput(columns[i]));
  const box = host.getBoundingClientRect();
  // The first is shown last, so that it wins if they do not all fit.
  for (const cell of cells.reverse()) {
    const {left, right} = cell.getBoundingClientRect();
    host.scrollLeft += Math.min(left - box.left, Math.max(right - box.right, 0));
  }
}

/** The first rows as they were understood, under a menu that says what each column is for. */
export function previewTable(bench: Bench): HTMLElement {
  const host = element("div", {
    class: "table-box bench-preview",
    tabindex: 0,
    role: "group",
    "aria-label": "How the data were read",
  });
  const rebuild = rebuilder(host);
  let revealed = "";
  bench.onReport(({table}) => {
    if (!table) return;
    const row = (tag: "th" | "td", content: (column: ColumnSummary) => (Node | string)[]): HTMLElement =>
      element(
        "tr",
        {},
        ...table.columns.map((column) => element(tag, {class: column.role && "is-used"}, ...content(column))),
      );
    // The set-up is part of the state, since a menu must spring back if its choice was overruled.
    rebuild([table, ROLE_KEYS.map((key) => bench.setup()[key])], () => [
      element(
        "table",
        {},
        element(
          "thead",
          {},
          row("th", ({name, unit}) => [name, element("span", {class: "unit"}, unit && ` (${unit})`)]),
          row("td", (column) => [roleMenu(bench, table, column)]),
        ),
        element(
          "tbody",
          {},
          ...table.columns[0].cells.slice(0, PREVIEW_ROWS).map((_, i) => row("td", ({cells}) => [cells[i]])),
        ),
      ),
    ]);
    // A reader who has scrolled the box, or is choosing in it, is left where they are.
    const uses = JSON.stringify(table.columns.map(({name, role}) => [name, role]));
    if (uses !== revealed && !host.contains(document.activeElement)) revealValues(host, table);
    revealed = uses;
  });
  return host;
}
