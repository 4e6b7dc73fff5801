// The tests that judge a claim must pass the authors' own numbers.
import {expect, it} from "vitest";
import {headClaims} from "../../../components/lessons/head-tracking/table-claims.js";
import {PUBLISHED} from "../../../components/lessons/head-tracking/table.js";
import {sequence} from "../../../components/math/vector.js";

/** Table I as printed, with curves as fig. 11's caption and text describe them. */
function papersTable() {
  const levels = {pseudoLinOff: 30, projLin: 30, displOffNoP: 15};
  const stepsAt = {projLin: 30, SCKF: 18};
  const curve = (variant) => sequence(45, (i) => Math.exp((levels[variant] ?? 2.5) + Number(i >= stepsAt[variant])));
  const rows = Object.entries(PUBLISHED).map(([variant, means]) => [variant, {means, curve: curve(variant), lost: 0}]);
  return {runs: 2000, excluded: [0, 0], rows: Object.fromEntries(rows)};
}

it("finds that Julier and LaViola's table bears out everything they say of it", () => {
  expect(headClaims(papersTable()).filter(({verdict}) => verdict !== "Reproduces")).toEqual([]);
});

it("finds that it no longer does when the two-step and the SCKF change places", () => {
  const {rows, ...rest} = papersTable();
  const claims = headClaims({...rest, rows: {...rows, SCKF: rows.projUnsOff, projUnsOff: rows.SCKF}});
  for (const start of [
    "Mean NEES of projUnsOff",
    "Only the two-step",
    "The places of the two-step",
    "The two-step then",
  ])
    expect(claims.find(({claim}) => claim.startsWith(start)).verdict, start).toBe("Differs");
});
