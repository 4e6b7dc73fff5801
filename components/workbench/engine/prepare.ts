import type {Table} from "../files/table.js";
import {trackColumns, type TrackColumns} from "./beside-position.js";
import type {Doubt} from "./doubt.js";
import {regroup, type Regrouped} from "./regroup.js";
import {assignRoles, type Roles} from "./roles.js";
import {buildSeries, type Series} from "./series.js";
import type {Setup} from "./setup.js";

// From a table to the series that is filtered. It has two steps, since the first can be shown even if the second fails.

export interface Arranged extends Regrouped {
  readonly roles: Roles;
  readonly mismatch?: string;
  readonly valueDoubt?: Doubt;
}

export function arrange(data: Table, setup: Setup): Arranged {
  const regrouped = regroup(data, setup);
  return {...regrouped, ...assignRoles(regrouped.table, setup)};
}

export function prepare({table, roles}: Arranged, setup: Setup): {series: Series; used: TrackColumns} {
  const used = trackColumns(table, roles, setup);
  return {series: buildSeries(table, used.roles, setup), used};
}
