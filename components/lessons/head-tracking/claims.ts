import type {Published} from "../../kit/claims/claims.js";
import {quaternionClaims} from "./quaternion-claims.js";
import {headClaims} from "./table-claims.js";
import type {Table} from "./table.js";

export const published: Published<Table> = {
  text: {id: "head", title: "Julier and LaViola: the head tracker"},
  loader: "head-tracking-table",
  claims: (table) => [...headClaims(table), ...quaternionClaims()],
};
