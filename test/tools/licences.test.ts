import {mkdirSync, mkdtempSync, readFileSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {expect, it, onTestFinished} from "vitest";
import {npmFolder} from "../../tools/framework/built-ins.js";
import {PLOTLY_NOTICES, plotlyVersion} from "../../tools/licences/plotly.js";
import {shippedIn} from "../../tools/licences/shipped.js";
import {writeLicences} from "../../tools/licences/write.js";
import {LICENCES_FILE} from "../../tools/paths.js";

it("lists what the installed Plotly bundles; npm run licences:plotly renews the list", () =>
  expect(readFileSync(PLOTLY_NOTICES, "utf8").split(" ", 2)).toEqual(["Plotly", plotlyVersion()]));

it("names the packages in a site, their dependencies, what Plotly bundles, and what a page downloaded", () => {
  const site = mkdtempSync(join(tmpdir(), "site-"));
  onTestFinished(() => rmSync(site, {recursive: true}));
  for (const folder of [npmFolder("@observablehq/plot"), "_npm/@a/b@1.2.3", "_node/mathjs@undefined"])
    mkdirSync(join(site, folder), {recursive: true});
  writeLicences(site, shippedIn(site));
  const names = readFileSync(join(site, LICENCES_FILE), "utf8")
    .split("\n")
    .map((line) => line.split(" ")[0]);
  const inPlotly = ["maplibre-gl", "earcut", "gl-scatter3d", "ndarray", "@plotly/regl"];
  for (const name of ["@observablehq/plot", "d3-scale", "mathjs", "decimal.js", "@a/b@1.2.3", ...inPlotly])
    expect(names).toContain(name);
  expect(names).not.toContain("htl");
});
