import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {parameters} from "../../../components/lessons/head-tracking/experiment.js";
import {runTable} from "../../../components/lessons/head-tracking/table.js";
import {open, output} from "../../browser/session.js";

it("gets from its workers the head tracker's table that Node gets", async () => {
  const page = await open("head-tracking.html?runs=3&seed=2");
  const expected = runTable({...defaults(parameters), runs: 3, seed: 2}).rows.projUnsOff.means[0];
  expect(await output(page, "twoStepNees")).toBeCloseTo(expected, 4);
});
