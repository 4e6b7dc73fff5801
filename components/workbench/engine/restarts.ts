import {knownRows} from "../files/long-arrays.js";
import type {Table} from "../files/table.js";
import {emptyTally, report, tally} from "../files/tally.js";
import {doubtAbout, type Doubt} from "./doubt.js";
import {cadenceOf, profileOf} from "./profile.js";
import {parameters, type Setup} from "./setup.js";
import type {Instants} from "./time-axis.js";

// A clock may start again: with each step of a test, at a reboot, or when its counter overflows.

const SHORTEST_RUN = 4;

/** The places at which the time goes back to about where it began, or to about zero, and carries on from there. */
export function restartsIn(values: Float64Array): number[] {
  const {falls, rises} = profileOf({values});
  if (falls === 0 || falls > rises / (SHORTEST_RUN - 1)) return [];
  const rows = knownRows(values);
  const at = (k: number): number => values[rows[Math.min(k, rows.length - 1)]];
  const {step} = cadenceOf({values});
  const found: number[] = [];
  for (let k = SHORTEST_RUN, from = 0; k < rows.length - 2; k++) {
    if (at(k) >= at(k - 1) || k - from < SHORTEST_RUN) continue;
    // Looking a row further each way, a single wrong time is no restart.
    const [start, end] = [at(from), at(k - 2)];
    if (at(k) > start + 0.25 * (end - start) + step || at(k + 1) >= end) continue;
    let last = k;
    while (last + 1 < rows.length && at(last + 1) >= at(last)) last++;
    // Pieces of one record that were merely joined in the wrong order do not overlap.
    const isFromZero = Math.abs(at(k)) < 0.1 * start && start - at(last) > 10 * step;
    if (at(last) <= start && !isFromZero) continue;
    found.push(rows[k]);
    from = k;
  }
  return found;
}

export function withoutRestarts(
  instants: Instants,
  {rowNumbers, rowWord}: Table,
  chosen: Setup["restarts"],
): {instants: Instants; notes: string[]; doubts: Doubt[]; restarts?: Setup["restarts"]} {
  const starts = restartsIn(instants.values);
  if (starts.length === 0) return {instants, notes: [], doubts: []};
  const restarts = chosen !== "auto" ? chosen : instants.kind === "date" ? "sort" : "join";
  const values = instants.values.slice();
  const {step} = cadenceOf(instants);
  for (const [i, start] of restarts === "join" ? starts.entries() : []) {
    const shift = (values.subarray(0, start).findLast((value) => !Number.isNaN(value)) ?? 0) + step - values[start];
    for (let row = start; row < (starts[i + 1] ?? values.length); row++) values[row] += shift;
  }
  const places = emptyTally();
  for (const start of starts) tally(places, rowNumbers[start]);
  const [found] = report(places, rowWord, (count) => `The time starts again at ${count}`);
  const outcome = {
    join: "Each run has been put one usual step after the one before.",
    first: "Only the first run is used.",
    sort: "The runs are taken to share one clock.",
  }[restarts];
  const answers = (["join", "first", "sort"] as const).map(
    (each) => [each, parameters.restarts.options[each]] as const,
  );
  return {
    instants: {...instants, values: restarts === "first" ? values.subarray(0, starts[0]) : values},
    notes: chosen === "auto" ? [] : [`${found} ${outcome}`],
    doubts:
      chosen === "auto" ? [doubtAbout("restarts", restarts, `${found} How do the runs belong together?`, answers)] : [],
    restarts,
  };
}
