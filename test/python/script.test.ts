// Needs Python with NumPy, so it is not part of `npm test`. PYTHON names the interpreter.
import {expect, it} from "vitest";
import {open, output} from "../browser/session.js";
import {takeFromPage} from "../browser/workbench-page.js";
import {expectScriptToAgree, parseCsv, SCRIPT_CASES, work} from "../support/workbench.js";

const PYTHON = [process.env.PYTHON ?? "python3"];

it.each(Object.entries(SCRIPT_CASES))(
  "exports %s as Python that gives the same numbers",
  async (_, [data, settings]) => {
    const done = await work(data, settings);
    await expectScriptToAgree(PYTHON, await done.take("python"), await done.estimates(), done.result.logLikelihood);
  },
);

it("downloads from the page a Python script that gives the page's numbers", async () => {
  const page = await open("workbench.html?sample=co2&forecast=12");
  const estimates = parseCsv((await takeFromPage(page, "Estimates (CSV)")).text);
  expect(Number(estimates.at(-13)["CO₂ filtered"])).toBe(await output(page, "lastEstimate"));
  await expectScriptToAgree(
    PYTHON,
    [await takeFromPage(page, "Python script")],
    estimates,
    await output(page, "logLikelihood"),
  );
});
