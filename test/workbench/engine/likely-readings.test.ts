import {describe, expect, it} from "vitest";
import {linesFrom, read, work} from "../../support/workbench.js";

const beside = (name, valueAt) =>
  linesFrom(`t,${name},v`, 60, (k, noise) => [k / 2, valueAt(k, noise), noise()].join());
const noisy = (_, noise) => noise(5);

describe("a clock in two parts", () => {
  it.each([
    ["sec,nanosec", 1e9],
    ["tv_sec,tv_usec", 1e6],
    ["tv_sec,tv_nsec", 1e9],
    ["seconds,nanos", 1e9],
    ["stampSec,stampNanosec", 1e9],
    ["time_s,time_us", 1e6],
    ["unix_time,ms", 1e3],
  ])("is summed, and neither half of %s is the value", async (head, ticks) => {
    const lineAt = (k, noise) => [1.7e9 + Math.floor(k / 4), ((k % 4) * ticks) / 4, noise()].join();
    expect(await read(linesFrom(`${head},v`, 21, lineAt))).toMatchObject({duration: 5, step: 0.25, filtered: "v"});
  });

  it("is not seen in a delay beside the seconds", async () =>
    expect(await read(linesFrom("seconds,ms", 40, (k) => [k >> 2, 20 + ((k * 7) % 11)].join()))).toMatchObject({
      columns: ["seconds", "ms"],
      filtered: "ms",
    }));
});

describe("the first column of numbers", () => {
  it.each([
    ["loopIteration", (k) => 4 * k],
    ["foo", (k) => (4 * k) % 128],
    ["left", (k) => 900 - 7 * k],
    ["phase", (k) => (k / 3).toFixed(3)],
    ["minute", (k) => (50 + (k >> 1)) % 60],
    ["setpoint", (k) => (k < 30 ? 20 : 25)],
    ["speedCmd", noisy],
    ["free_heap", (k) => 2e5 + ((k * 7) % 11)],
  ])("is passed over without a question if it is %s", async (name, valueAt) =>
    expect(await read(beside(name, valueAt))).toMatchObject({filtered: "v", doubts: []}),
  );

  it.each([
    ["x", (k) => k],
    ["distance", (k) => k / 2],
    ["target", noisy],
    ["rssi", noisy],
    ["u", (k) => (k < 30 ? 0 : 2.5)],
  ])("is passed over with a question if it is %s", async (name, valueAt) => {
    const {filtered, doubts} = await read(beside(name, valueAt));
    expect(filtered).toBe("v");
    expect(await read(beside(name, valueAt), {}, doubts[0].answers[1].patch)).toMatchObject({
      filtered: name,
      doubts: [],
    });
  });

  it.each([
    ["min", (k) => (k * 7) % 11],
    ["offset", noisy],
    ["battery_temp", noisy],
    ["temp", (k) => (k < 30 ? 20 : 21)],
  ])("is kept without a question if it is %s", async (name, valueAt) =>
    expect(await read(beside(name, valueAt))).toMatchObject({filtered: name, doubts: []}),
  );

  it("raises no alarm where it is the only one", async () =>
    expect(await work(linesFrom("t,rssi", 20, (k, noise) => `${k},${noise()}`))).toMatchObject({
      notices: [],
      doubts: [],
    }));
});

it("keeps an index in a name, and knows the column without it", async () => {
  const content = linesFrom("t,gyro[0],gyro[1],strain [1]", 9, (k, noise) => [k, noise(), noise(), noise()].join());
  const {columns, outputs} = await read(content);
  expect([columns, outputs[0].unit]).toEqual([["t", "gyro[0]", "gyro[1]", "strain"], ""]);
  expect((await read(content, {}, {values: "gyro,gyro (3)"})).filtered).toBe("gyro[0],gyro[1]");
});

it.each([
  [1000, 20, 1],
  [0, 100, 1],
  [0, 1, 0],
  [1900, 5, 0],
])("asks about a time with no name, from %d in steps of %d, %d times", async (start, step, questions) =>
  expect((await read(linesFrom("", 21, (k, noise) => `${start + k * step},${noise()}`))).doubts).toHaveLength(
    questions,
  ),
);
