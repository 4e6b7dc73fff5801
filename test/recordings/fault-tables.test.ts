import {readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, it} from "vitest";
import {read, work} from "../support/workbench.js";

// Small invented files, each in a form that some logger writes.

function bytes(name) {
  const {FAULTS_DIR, RECORDINGS_DIR} = process.env;
  if (!FAULTS_DIR && !RECORDINGS_DIR) throw new Error("Set RECORDINGS_DIR or FAULTS_DIR; see docs/testing.md.");
  return readFileSync(join(FAULTS_DIR ?? join(RECORDINGS_DIR, "..", "faults", "files"), name));
}

it.each([
  ["boot-microseconds.csv", 40, 3.9, "alt", "timestamp|alt"],
  ["tagged-rows.txt", 20, 1.95, "L 1", "time|L 1|L 2|R 1|R 2|R 3"],
  ["labview.lvm", 40, 0.078, "Force", "X_Value|Force|Left|Right|Comment"],
  ["held-gps.csv", 10, 9.95, "east,north", "time|ax|lat|lon"],
  ["cycler.csv", 40, 2340, "Voltage", "DataPoint|Step Type|Time|Cumulative Time|Voltage"],
  ["two-header-rows.csv", 30, 0.29, "Accel X", "Time|Accel X|Accel Y|Gyro X|Gyro Y"],
  ["space-before-quote.csv", 3, 2, "x, raw", "t|x, raw|y"],
  ["pandas-timedelta.csv", 5, 9, "x", "t|x|y"],
  ["serial-plotter.txt", 30, 29, "temp", "temp|hum"],
  ["short-header.log", 30, 2.9, "column 2", "column 1|column 2|column 3"],
])("reads %s", async (name, rows, duration, filtered, columns) => {
  const series = await read(bytes(name));
  expect(series).toMatchObject({times: {length: rows}, duration: expect.closeTo(duration, 5), filtered});
  expect(series.columns.join("|")).toBe(columns);
});

it("gives each tag its own times", async () => {
  const [first, second] = [
    await read(bytes("tagged-rows.txt")),
    await read(bytes("tagged-rows.txt"), {}, {values: "R 1"}),
  ];
  expect([first.times[0], first.values[0][0]]).toEqual([0, -4.975]);
  expect([second.times[0], second.values[0][0]]).toEqual([expect.closeTo(0.05, 5), 6.373]);
});

it("finds a steady 5 m/s in the held fixes, and says that they were held", async () => {
  const done = await work(bytes("held-gps.csv"));
  for (const row of (await done.estimates()).slice(1)) expect(Number(row["east rate filtered"])).toBeCloseTo(5, 1);
  expect(done.series.notes).toEqual([expect.stringContaining("held between updates")]);
});

it("ends the cycler's record near 3.58 V", async () =>
  expect((await work(bytes("cycler.csv"))).result.last.value).toBeCloseTo(3.58, 2));

it("keeps the uneven times of the timedeltas", async () =>
  expect((await read(bytes("pandas-timedelta.csv"))).times).toEqual([0, 1, 2, 5, 9]));

it("says that the short header does not fit", async () =>
  expect((await read(bytes("short-header.log"))).doubts[0].text).toContain("The names do not fit"));

it("fits no worse than it guesses", async () => {
  const [guessed, fitted] = await Promise.all(
    [false, true].map((fit) => work(bytes("fit-first-10000.csv"), {fit, smooth: false})),
  );
  expect(fitted.result.logLikelihood).toBeGreaterThan(guessed.result.logLikelihood);
});

it("does not take a speed for a height", async () =>
  expect(await work(bytes("speed-as-height.csv"), {latitude: "lat", longitude: "lon", values: "speed"})).toMatchObject({
    model: {name: "track2d"},
    result: {warnings: [expect.stringContaining("“speed” is not a height")]},
  }));

it("promotes no neighbour of a column that becomes an input", async () => {
  const {table} = await work(bytes("input-promotes-neighbour.csv"), {time: "t", inputs: "gx", values: "(none)"});
  expect(table.columns.map(({role}) => role)).toEqual(["time", "inputs", undefined, undefined]);
});
