import {describe, expect, it} from "vitest";
import {expectClose} from "../../support/numeric.js";
import {linesFrom, read, work} from "../../support/workbench.js";

const clocked = (name, start, step) => linesFrom(`${name},v`, 21, (k, noise) => `${start + k * step},${noise()}`);

describe("a count of time", () => {
  it.each([
    ["TimeUS", 1.5e9, 2500, 0.05],
    ["TimeMS", 81_234, 20, 0.4],
    ["time_boot_ms", 1.2e9, 100, 2],
    ["millis", 1023, 101, 2.02],
    ["micros()", 5e6, 1000, 0.02],
    ["ms", 0, 50, 1],
    ["Time (ms)", 0, 10, 0.2],
    ["t [µs]", 0, 10, 2e-4],
    ["timestamp_ns", 2e12, 5e6, 0.1],
    ["#timestamp [ns]", 1.4e18, 5e6, 0.1],
    ["elapsedRealtimeNanos", 1.6e15, 2e7, 0.4],
    ["utcTimeMillis", 1.7e12, 1000, 20],
    ["Time (min)", 0, 0.5, 600],
    ["time_s", 0, 0.5, 10],
    ["hours", 0, 1, 72_000],
    ["timestamp", 1.7e9, 1, 20],
    ["timestamp", 1.7e9, 3600, 72_000],
    ["timestamp", 1.5e8, 86_400, 20 * 86_400],
    ["timestamp", 1.7e12, 20, 0.4],
    ["time", 0, 100, 2000],
    ["t", 0, 60, 1200],
    ["year", 1900, 5, 100],
    ["time", 1900, 5, 100],
    ["tick", 0, 1, 20],
    ["HAL_GetTick", 1200, 10, 0.2],
    ["HAL_GetTick()", 0, 10, 0.2],
    ["esp_timer_get_time", 3e5, 1e4, 0.2],
  ])("named %s, from %d in steps of %d, lasts %d with no question", async (name, start, step, duration) => {
    const series = await read(clocked(name, start, step));
    expect(series.duration / duration).toBeCloseTo(1, 4);
    expect([series.filtered, series.doubts]).toEqual(["v", []]);
  });

  it.each([
    ["timestamp", 3e7, 4000, 0.08],
    ["timestamp", 4e8, 20_000, 0.4],
    ["timestamp", 1.5e9, 5000, 0.1],
    ["timestamp", 6e9, 100_000, 2],
    ["timestamp", 3e11, 5e6, 0.1],
    ["timestamp", 3e14, 2e7, 0.4],
    ["timestamp", 0, 20_000, 0.4],
    ["timestamp", 2e8, 20, 0.4],
    ["timestamp", 2e8, 125, 0.0025],
    ["%time", 2e10, 1e7, 0.2],
    ["timestamp", 1.7e9, 315, 6300],
    ["time", 1023, 101, 2020],
    ["time", 1000, 20, 400],
    ["now", 5000, 50, 1000],
    ["xTaskGetTickCount", 0, 10, 200],
    ["tick", 5000, 1, 20],
    ["timestamp", 0, 20, 400],
  ])("named %s, from %d in steps of %d, lasts %d and is asked about", async (name, start, step, duration) => {
    const {doubts, ...series} = await read(clocked(name, start, step));
    expect(series.duration / duration).toBeCloseTo(1, 6);
    for (const {patch} of doubts[0].answers)
      expect((await read(clocked(name, start, step), {}, patch)).doubts).toEqual([]);
  });

  it("takes an answer, or a unit that is typed", async () => {
    const content = clocked("time", 1023, 101);
    expectClose((await read(content, {}, {clock: "ms-elapsed"})).times.slice(0, 2), [1.023, 1.124]);
    expect((await read(content, {}, {timeUnit: "ms"})).duration).toBeCloseTo(2.02, 12);
  });

  it.each([{}, {clock: "number"}])("stays in its own unit for a set-up that names it: %j", async (settings) =>
    expect(await read(clocked("millis", 0, 50), {}, {time: "millis", ...settings})).toMatchObject({
      step: 50,
      duration: 1,
    }),
  );

  it("adds ROS's nanoseconds to its seconds", async () => {
    const head = "header.seq,header.stamp.secs,header.stamp.nsecs,range";
    const series = await read(
      linesFrom(head, 21, (k, noise) => [k, 40 + Math.floor(k / 4), (k % 4) * 25e7, noise()].join()),
    );
    expect(series).toMatchObject({duration: 5, step: 0.25, filtered: "range"});
  });

  it("is shared with a reference that does not give its unit", async () => {
    const [data, reference] = [0, 2].map((offset) =>
      linesFrom("timestamp,v", 21, (k) => `${4e8 + 2e4 * k},${(k % 3) + offset}`),
    );
    expect((await work(data, {}, {reference})).reference.errors).toMatchObject({rows: 21, raw: 2});
  });
});

it.each([
  [["0 days 00:00:00", "0 days 00:00:01.500000", "2 days 01:00:00"], 176_400],
  [["-1 days +23:59:58", "0 days 00:00:00", "0 days 00:00:01"], 3],
  [["23:59:59", '"1 day, 0:00:00"', '"2 days, 0:00:00"'], 86_401],
  [["99:00:00", "100:00:00", "101:00:30"], 7230],
  [["23:00:00", "1.00:00:00", "1.02:00:00"], 10_800],
  [["P0DT0H0M0S", "P0DT0H0M1.5S", "P1DT0H1M0S"], 86_460],
  [["0 days", "1 days", "3 days"], 259_200],
])("reads the elapsed times %j", async (times, duration) =>
  expect(await read(`t,v\n${times.map((time, k) => `${time},${k % 2}.5`).join("\n")}`)).toMatchObject({
    duration,
    notes: [],
  }),
);

describe("a time that starts again", () => {
  const twice = linesFrom("t,v", 20, (k) => `${k % 10},${k}.5`);
  it("is laid end to end, with a question", async () => {
    const {times, values, doubts} = await read(twice);
    expect(values[0].map(Math.floor)).toEqual(times);
    expect(doubts[0].text).toContain("starts again at 1 row: row 12");
  });

  it("may be cut to its first run, or sorted", async () => {
    expect(await read(twice, {}, {restarts: "first"})).toMatchObject({duration: 9, doubts: []});
    expect((await read(twice, {}, {restarts: "sort"})).values[0].slice(0, 3)).toEqual([0.5, 10.5, 1.5]);
  });

  it("carries on past the overflow of a counter", async () =>
    expect(
      (await read(linesFrom("micros,v", 21, (k, noise) => `${(2 ** 32 - 9500 + 1000 * k) % 2 ** 32},${noise()}`)))
        .duration,
    ).toBeCloseTo(0.02, 9));

  it("gives way to one that does not", async () =>
    expect(
      await read(
        linesFrom("Record,Cycle,Step Time (s),Test Time (s),Voltage", 30, (k, noise) =>
          [k + 1, 1 + (k > 14), 5 * (k % 15), 5 * k, noise(3)].join(),
        ),
      ),
    ).toMatchObject({duration: 145, filtered: "Voltage", doubts: []}));

  it.each([
    ["one wrong time", (k) => (k === 10 ? 0 : 100 + k)],
    ["two halves in the wrong order", (k) => (k + 10) % 20],
  ])("is not seen in %s", async (_, timeAt) =>
    expect((await read(linesFrom("t,v", 20, (k, noise) => `${timeAt(k)},${noise()}`))).doubts).toEqual([]),
  );
});

describe("the guessed value", () => {
  it.each([
    ["seq", (k) => 3 * k],
    ["pkt", (k) => (250 + k) % 256],
    ["loop_count", (k) => 100 + 2 * k],
    ["device_id", () => 17],
    ["timestamp_sample", (k) => 1e6 + 997 * k],
    ["board", (k) => 5000 + 500 * k + (k % 2)],
    ["gps", (k) => 1.7e9 + k / 2],
    ["Status", (k) => (k < 5 ? 1 : 3)],
  ])("is not %s", async (name, valueAt) =>
    expect((await read(linesFrom(`t,${name},v`, 30, (k, noise) => [k / 2, valueAt(k), noise()].join()))).filtered).toBe(
      "v",
    ),
  );

  it.each([
    ["x", (k) => k + (k % 3) / 10],
    ["count", (k) => (k * 7) % 11],
    ["sensor", (k) => 500 + ((k * 7) % 31)],
    ["distance", (k) => k / 2 + (k % 3) / 10],
    ["total", (k) => k * k],
    ["US", (k) => 100 + k ** 1.5],
  ])("may be %s", async (name, valueAt) =>
    expect((await read(linesFrom(`t,${name},v`, 30, (k, noise) => [k / 2, valueAt(k), noise()].join()))).filtered).toBe(
      name,
    ),
  );

  it.each(["T,H", "T (C),H", "delay (ms),H"])("is the first of %s, which is no time", async (head) =>
    expect(await read(linesFrom(head, 30, (_, noise) => `${noise(20)},${noise(50)}`))).toMatchObject({
      axis: {kind: "rows"},
      filtered: head.split(/\W/)[0],
    }),
  );

  it("is a counter only if there is nothing else, and then says so", async () =>
    expect((await work(linesFrom("t,seq", 9, (k) => `${k / 4},${k}`))).notices).toEqual([
      expect.stringContaining("“seq” looks like a counter"),
    ]));
});

it("says in one line what it understood", async () => {
  const lineOf = async (...args) => (await work(...args)).series.understood;
  expect(await lineOf(clocked("TimeUS", 5e6, 2500))).toBe(
    "21 rows over 50 ms, at 400 Hz. Time: TimeUS (microseconds elapsed). Filtering: v.",
  );
  expect(await lineOf("date,v,u\n2024-01-01,3,1\n2024-01-08,5,0\n2024-01-15,4,1", {inputs: "u"})).toBe(
    "3 rows over 14 days, one every 7 days. Time: date. Filtering: v. Inputs: u.",
  );
  expect(await lineOf(clocked("t", 0, 0.5))).toBe(
    "21 rows over a span of 10, in steps of 0.5. Time: t (no unit given). Filtering: v.",
  );
  expect(await lineOf("3\n1\n4")).toBe("3 rows. No time column, so the rows are counted. Filtering: column 1.");
});
