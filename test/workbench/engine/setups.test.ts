import {readFileSync} from "node:fs";
import fc from "fast-check";
import {describe, expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {readSetupFile, writeSetupFile} from "../../../components/workbench/engine/setup-file.js";
import {parameters, readNames, writeNames} from "../../../components/workbench/engine/setup.js";
import {ORBIT_MODEL} from "../../support/workbench.js";

describe("saved set-ups", () => {
  const setup = {...defaults(parameters), ...ORBIT_MODEL, gate: 3.25, fit: true};
  it("come back whole", () => expect(readSetupFile(writeSetupFile(setup))).toEqual(setup));

  it("of version 1 still open", () =>
    expect(
      readSetupFile(
        '{"format": "kalman-lab-workbench", "version": 1, "settings": {"model": "trend", "Q": "0.5", "gate": 3, "smooth": false}}',
      ),
    ).toEqual({...defaults(parameters), model: "trend", Q: "0.5", gate: 3, smooth: false}));

  it.each([
    ['"version": 1', '"version": 2', "has the version 2"],
    ['"custom"', '"fancy"', "model: “fancy” is not one of"],
    ['"gate"', '"__proto__"', "unknown setting"],
    ["{", "", "not valid JSON"],
  ])("are refused with %s changed to %s", (from, to, message) =>
    expect(() => readSetupFile(writeSetupFile(setup).replace(from, to))).toThrow(message),
  );

  it("keep the released keys and defaults, which links leave out", () =>
    expect(defaults(parameters)).toMatchObject(JSON.parse(readFileSync("test/workbench/released.json", "utf8"))));

  it("hold any column names", () =>
    fc.assert(
      fc.property(
        fc.array(fc.string({minLength: 1})),
        (names) => void expect(readNames(writeNames(names))).toEqual(names),
      ),
      {seed: 1},
    ));
});
