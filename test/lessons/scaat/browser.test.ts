import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {parameters} from "../../../components/lessons/scaat/experiment.js";
import {runHere} from "../../../components/lessons/scaat/race.js";
import {studyWalk} from "../../../components/lessons/scaat/studies.js";
import {open, output} from "../../browser/session.js";

it("carries SCAAT's filters from one worker's stretch to the next", async () => {
  const page = await open("scaat.html?together=true");
  const {scores} = await studyWalk({...defaults(parameters), together: true}, runHere, () => {});
  for (const [i, name] of ["collinearityRmse", "scaatRmse", "calibratedRmse"].entries())
    expect(await output(page, name)).toBeCloseTo(scores[i].reported, 6);
});

it("has its verdicts on the reproductions page", async () => {
  const page = await open("reproductions.html");
  expect(await page.locator("tr", {hasText: "Collinearity improves as N falls"}).first().innerText()).toMatch(
    /3\.88, 3\.18, 3\.66.*Differs/s,
  );
});
