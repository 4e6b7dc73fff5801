import {describe, expect, it} from "vitest";
import {linesFrom, read} from "../../support/workbench.js";

const READINGS = [20.5, 21.5, 19.5, 22.5, 20.5, 18.5];
const logOf = (lineAt) => linesFrom("", READINGS.length, (k) => lineAt(READINGS[k], 1000 + 100 * k));

describe("Teleplot's lines", () => {
  it.each([
    (v, t) => `>temp:${t}:${v}`,
    (v, t) => `>temp:${1.7e12 + t}:${v}`,
    (v, t) => `temp:${t}:${v}|g`,
    (v, t) => `>temp,chart:${t}:${v}§°C|np`,
    (v, t) => [`>temp:${t}:${v}`, `>rpm:${t}:${40 * v}`],
    (v, t) => [`>temp:${t}:${v}`, `>rpm:${40 * v}`],
  ])("give their times and values: %s", async (lineAt) => {
    const {duration, ...series} = await read(logOf(lineAt));
    expect(series).toMatchObject({filtered: "temp", values: [READINGS], notes: [], doubts: []});
    expect(duration).toBeCloseTo(0.5, 6);
  });

  it("may hold several readings, and a unit", async () =>
    expect(await read(">a:0:5;500:7§V\n>a:1000:4;1500:6§V\n")).toMatchObject({
      times: [0, 0.5, 1, 1.5],
      values: [[5, 7, 4, 6]],
      outputs: [{unit: "V"}],
    }));

  it("may hold points", async () => {
    const content = logOf((v, t) => `>pos:${v}:${-v}:${t}|xy`);
    expect((await read(content, {}, {values: "pos_x,pos_y"})).values).toEqual([READINGS, READINGS.map((v) => -v)]);
  });

  it("name a line that is not understood", async () =>
    expect((await read(`${logOf((v, t) => `>temp:${t}:${v}`)}>temp:1:2:3\n`)).notes).toEqual([
      expect.stringContaining("row 7"),
    ]));
});

describe("a line of names and values", () => {
  it("keeps each number between colons", async () =>
    expect((await read(logOf((v) => `acc:1.5:${v}:3.5`))).values).toEqual([READINGS]));

  it("says when it leaves a number out", async () =>
    expect((await read(logOf((v) => `temp=${v} @77`))).notes).toEqual([expect.stringContaining("“@77”")]));

  it("sees no number in the name of a part", async () =>
    expect((await read(logOf((v) => `temp=${v}, from DHT22 v5.1`))).notes).toEqual([]));
});

it.each(["<T,V>", "(T, V)", "{T,V}", "$T V;", "/*T,V*/", "<time:T,v:V>"])("reads lines framed as %s", async (form) =>
  expect(await read(logOf((v, t) => form.replace("T", t).replace("V", v)))).toMatchObject({
    duration: 500,
    values: [READINGS],
  }),
);

it("reads frames that share a line", async () => expect((await read("<0,5><1,7><2,4>")).values).toEqual([[5, 7, 4]]));
