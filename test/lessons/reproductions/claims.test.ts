// The tests that judge a claim must pass the authors' own numbers, and each link must land on a figure.
import {readdirSync, readFileSync} from "node:fs";
import {expect, it} from "vitest";
import {acousticClaims} from "../../../components/lessons/acoustic-tracking/claims.js";
import {judgeTenRuns} from "../../../components/lessons/hand-tracking/claims.js";
import {headClaims} from "../../../components/lessons/head-tracking/table-claims.js";
import {PUBLISHED} from "../../../components/lessons/head-tracking/table.js";
import {tally} from "../../../components/lessons/reproductions/tally.js";
import {improvesSlightly} from "../../../components/lessons/scaat/claims.js";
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

it("counts only the main claims", () => {
  const rows = [{isMain: true}, {}, {isMain: false}].map((row) => ({...row, verdict: "Reproduces"}));
  const sources = [{claims: rows}, {claims: [...rows, {verdict: "Differs"}]}];
  expect([tally(sources, "Reproduces"), tally(sources, "Differs")]).toEqual([2, 0]);
});

it.each([
  [[3.2, 3.3, 3.5, 3.9], true],
  [[3.3, 3.29, 3.5, 3.9], true],
  [[3.66, 3.18, 3.35, 3.88], false],
  [[3.2, 4.5, 3.5, 3.9], false],
  [[2, 3, 4, 5], false],
  [[3, 3, 3, 3], false],
])("judges the trend %j along its whole length", (errors, holds) => expect(improvesSlightly(errors)).toBe(holds));

// From 1,000 runs, ten runs scatter ten times as widely as the margin.
it.each([
  [0.28, {value: 0.05, margin: 0.03}, "Not tested"],
  [0.06, {value: -0.07, margin: 0.01}, "Differs"],
  [0.28, {value: 0.25, margin: 0.01}, "Reproduces"],
  [0.05, {value: 0.25, margin: 0.01}, "Differs"],
])("judges a gain of %d from ten runs against %j", (published, gain, verdict) =>
  expect(judgeTenRuns(published, gain, 1000)).toBe(verdict),
);

it("does not judge the acoustic orientation, even if it happens to match", () => {
  const tracks = [1.1, 1.2, 2, 1.9].map((mrad) => ({
    meanPositionError: 0.0019,
    positionRmse: Math.hypot(0.0019, 0.001),
    meanRotationError: mrad / 1000,
    rotationRmse: Math.hypot(mrad, 1.6) / 1000,
    milliseconds: 1,
  }));
  const inUnit = (unit) => acousticClaims(tracks).filter(({ours}) => ours?.[1] === unit);
  expect(inUnit("mrad").map(({verdict}) => verdict)).toEqual(Array(10).fill("Not tested"));
  expect(inUnit("mm").map(({verdict, picked}) => picked && verdict)).toEqual(Array(4).fill("Matched by choice"));
});

it("links only to figures that exist", () => {
  const folder = "components/experiments";
  const sources = readdirSync(folder).filter((name) => name.startsWith("claims-"));
  const links = sources.flatMap((name) => [
    ...readFileSync(`${folder}/${name}`, "utf8").matchAll(/["`]([\w-]+)(?:\?[^#"`]*)?#figure-(\w+)/g),
  ]);
  expect(links.length).toBeGreaterThan(50);
  for (const [link, route, figure] of links)
    expect(readFileSync(`src/${route}.md`, "utf8"), link).toContain(`::: figure ${figure}\n`);
});
