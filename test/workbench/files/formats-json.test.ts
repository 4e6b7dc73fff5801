import {describe, expect, it} from "vitest";
import {secondsAt, tableOf, understood} from "../../support/formats.js";

const STEPS = [0, 1, 5, 6, 16];
const X = [1.5, 2.5, null, 4.25, 3];
const Y = [5, 3, 8, 1, 2];
const READ_X = X.map((x) => x ?? NaN);
const DAYS = STEPS.map((step) => 86_400 * step);
const keyed = (labels, values) => Object.fromEntries(labels.map((label, i) => [label, values[i]]));
const records = (labels, key) => labels.map((label, i) => ({[key]: label, x: X[i], y: Y[i]}));
const json = JSON.stringify;

/** Each orient that keeps the index. */
const INDEXED = {
  split: (index) => json({columns: ["x", "y"], index, data: X.map((x, i) => [x, Y[i]])}),
  index: (index) =>
    json(
      keyed(
        index,
        X.map((x, i) => ({x, y: Y[i]})),
      ),
    ),
  columns: (index) => json({x: keyed(index, X), y: keyed(index, Y)}),
  table: (index) =>
    json({schema: {fields: [{name: "index"}, {name: "x"}], primaryKey: ["index"]}, data: records(index, "index")}),
  "series split": (index) => json({name: "x", index, data: X}),
  series: (index) => json(keyed(index, X)),
};
const UNINDEXED = {
  records: (times) => json(records(times, "time")),
  lines: (times) =>
    records(times, "time")
      .map((record) => json(record))
      .join("\n"),
  values: (times) => json(times.map((time, i) => [time, X[i], Y[i]])),
};

async function expectSeries(content, times, start) {
  const read = await understood(content);
  expect(read.times).toEqual(times);
  expect(read.start).toBe(start);
  expect(read.column(read.used.split(",")[1])).toEqual(READ_X);
  return read;
}

describe.each(Object.entries({...INDEXED, ...UNINDEXED}))("orient %s", (_, write) => {
  it.each(["1958-03-04", "1969-12-28", "1970-01-21", "1985-03-04"])(
    "keeps dates from %s, as counts and as text",
    async (day) => {
      const start = secondsAt(`${day}T00:00`);
      const counts = DAYS.map((seconds) => 1000 * (start + seconds));
      for (const labels of [counts, counts.map((count) => new Date(count).toISOString())])
        await expectSeries(write(labels), DAYS, start);
    },
  );
});

describe.each(Object.entries(INDEXED))("the index of orient %s", (_, write) => {
  it.each([1, 1e3, 1e6, 1e9])("is dated in %d ticks to the second", (ticks) => {
    const start = secondsAt("2024-03-04T00:00");
    return expectSeries(write(DAYS.map((seconds) => ticks * (start + seconds))), DAYS, start);
  });

  it.each([
    ["ms", STEPS.map((step) => 1000 * step), STEPS.map((step) => 1000 * step)],
    ["s", STEPS.map((step) => `P0DT0H${step}M0.5S`), STEPS.map((step) => 60 * step + 0.5)],
    ["", STEPS.map((step) => step / 2 - 1), STEPS.map((step) => step / 2 - 1)],
  ])("is a time in the unit “%s”", async (unit, labels, times) => {
    const read = await understood(write(labels));
    expect(read.columns[0]).toMatchObject({unit, kind: "number"});
    expect(read.used).toMatch(/^index,(?:x|value)$/);
    expect(read.used.split(",").map(read.column)).toEqual([times, READ_X]);
  });

  it("is left out if it only counts the rows", async () =>
    expect((await tableOf(write([0, 1, 2, 3, 4]))).columns.map(({name}) => name)).not.toContain("index"));
});

it.each([
  ["split", (day, tag) => [Date.UTC(2024, 2, day), tag]],
  ["columns", (day, tag) => `(Timestamp('2024-03-0${day} 00:00:00'), '${tag}')`],
  ["index", (day, tag) => `('${tag}', Timestamp('2024-03-0${day} 00:00:00+0000', tz='UTC'))`],
])("offers each series of a MultiIndex in orient %s", async (orient, label) => {
  const content = INDEXED[orient]([label(1, "a"), label(1, "b"), label(2, "a"), label(2, "b"), label(4, "a")]);
  expect(await understood(content)).toMatchObject({tracks: ["a", "b", "All rows"], times: [0, 86_400, 259_200]});
  expect((await understood(content, {track: "b"})).column("y")).toEqual([3, 1]);
});

it("joins the levels of a column's name", async () => {
  for (const frame of [
    {"('acc', 'x')": {...X}, "('acc', 'y')": {...Y}},
    {
      columns: [
        ["acc", "x"],
        ["acc", "y"],
      ],
      data: X.map((x, i) => [x, Y[i]]),
    },
  ])
    expect((await tableOf(json(frame))).columns.map(({name}) => name)).toEqual(["acc x", "acc y"]);
});

it("takes no large reading for a date", async () => {
  const {columns} = await tableOf(json([1, 2, 3].map((k) => ({year: 2000 + k, debt: -k * 1e11, bytes: k * 4e12}))));
  expect(columns.map(({kind}) => kind)).toEqual(["number", "number", "number"]);
});

const PLACE = {type: "Point", coordinates: [7, 45, 300]};
const ROWS = records(STEPS, "t");
it.each(
  Object.entries({
    "with comments and a last comma": `// bench\n/* 2 */ [${ROWS.map((row) => `${json({...row, at: "http://a/*"})}, // one\n`).join("")}]`,
    "as records that each take several lines": ROWS.map((row) => JSON.stringify(row, null, 2)).join("\n"),
    "fenced as code": ["```json", json(ROWS), "```"].join("\n"),
    "as lines that end in commas": ROWS.map((row) => `${json(row)},\n`).join(""),
    "as records under keys of their own": json({log: keyed(["-Na", "-Nb", "-Nc", "-Nd", "-Ne"], ROWS)}),
    "as a database's reply": json({results: [{series: [{columns: ["t", "x"], values: ROWS.map(({t, x}) => [t, x])}]}]}),
    "as a list of times beside a list of vectors": json({t: STEPS, a: X.map((x, i) => [x, Y[i]])}),
    "as lists further in than their times": json({t: STEPS, sensors: {air: [{x: X}]}}),
    "after a header in the same list": json([{page: 1}, ROWS]),
    "as one of several series": json([ROWS, ROWS.slice(1)].map((rows, id) => ({id, rows}))),
    "as the forecast for a place": json({type: "Feature", geometry: PLACE, properties: {series: ROWS}}),
    "as the features of a station": json(ROWS.map((properties) => ({type: "Feature", geometry: PLACE, properties}))),
    "as features with no place": json(ROWS.map((properties) => ({type: "Feature", geometry: null, properties}))),
    "as columns beside their units": json({units: {t: "s", x: "m"}, hourly: {t: STEPS, x: X}}),
    "as labelled columns beside a description": json({about: {by: "me"}, t: {...STEPS}, x: {...X}, version: 2}),
  }),
)("reads JSON %s", (_, content) => expectSeries(content, STEPS, 0));

it("offers each table of several", async () => {
  const content = json({accel: ROWS, gyro: ROWS.slice(1)});
  expect(await understood(content)).toMatchObject({rows: 5, tracks: ["accel", "gyro"]});
  expect(await understood(content, {track: "gyro"})).toMatchObject({rows: 4, tracks: ["gyro", "accel"], notes: []});
});

it("skips an unfinished last line, but no other", async () => {
  const lines = UNINDEXED.lines(STEPS);
  expect(await understood(lines.slice(0, -4))).toMatchObject({rows: 4, notes: [expect.stringContaining("line 5")]});
  await expect(tableOf(lines.replace("2.5,", "2.5,,"))).rejects.toThrow("line 2 is not a whole record");
});

it.each([
  ["2 million rows", `[${"1,".repeat(2_000_001)}1]`],
  ["2 million rows", `{"name":"x","data":[${"1,".repeat(2_000_001)}1]}`],
  ["1000 columns", json(Object.fromEntries(Array.from({length: 1001}, (_, k) => [`c${k}`, {0: 1, 1: 2}])))],
])("holds JSON to the limit of %s", (limit, content) => expect(tableOf(content)).rejects.toThrow(limit));
