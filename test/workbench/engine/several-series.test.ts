import {describe, expect, it} from "vitest";
import {sequence} from "../../../components/math/vector.js";
import {linesFrom, read, work} from "../../support/workbench.js";

const near = (centre, count) => [sequence(count, () => expect.toSatisfy((value) => Math.abs(value - centre) < 5))];

describe("rows tagged by sensor", () => {
  const mixed = (mark) =>
    linesFrom("", 12, (k, noise) => [
      ["A", noise(10), 1.7e15 + 2e5 * k, k / 2].join(mark),
      ["B", noise(50), noise(), noise(), 1.7e15 + 2e5 * k + 1e5, k / 2].join(mark),
    ]);
  it.each([",", "\t", " ", ";"])("get columns of their own, on one clock, between %j", async (mark) =>
    expect(await read(mixed(mark))).toMatchObject({
      columns: ["time", "A 1", "A 2", "B 1", "B 2", "B 3", "B 4"],
      duration: expect.closeTo(2.3, 5),
      values: near(10, 12),
      tracks: ["All, side by side", "A", "B"],
    }),
  );

  it("can be read one tag at a time, or fused", async () => {
    expect(await read(mixed(","), {track: "B"})).toMatchObject({
      values: near(50, 12),
      duration: expect.closeTo(2.2, 5),
    });
    expect((await read(mixed(","), {}, {values: "A 1,B 1"})).times).toHaveLength(24);
  });

  it.each([
    ["after the time", (k, noise) => [`${k},GPS,${noise(10)}`, `${k}.5,IMU,${noise()},${noise()},${noise()}`]],
    ["of one width", (k, noise) => [`P,${k},${noise(10)}`, `Q,${noise()},${k}.5`]],
    ["padded by a spreadsheet", (k, noise) => [`P,${k},${noise(10)},,`, `Q,${k}.5,${noise()},${noise()},${noise()}`]],
  ])("are found with tags %s", async (_, linesAt) =>
    expect(await read(linesFrom("", 12, linesAt))).toMatchObject({duration: 11.5, values: near(10, 12)}),
  );

  it("are named by GnssLogger's comments, and give the fixes of one provider", async () => {
    const head =
      "# \n# Version: v3\n# \n# Raw,utcTimeMillis,TimeNanos,Svid,Cn0DbHz\n# \n# Fix,Provider,LatitudeDegrees,LongitudeDegrees,SpeedMps,UnixTimeMillis\n#";
    const log = linesFrom(head, 10, (k, noise) => [
      ...[3, 7, 9].map((satellite) => `Raw,${1.7e12 + 1000 * k},${5e10 + 1e9 * k},${satellite},${noise(30)}`),
      `Fix,GPS,48.000${k}1,11.0,,${1.7e12 + 1000 * k}`,
      `Fix,NLP,48.01${k},11.01,,${1.7e12 + 1000 * k + 300}`,
    ]);
    expect(await read(log)).toMatchObject({
      filtered: "east,north",
      times: {length: 10},
      duration: 9,
      tracks: {0: "Fix"},
    });
    expect(await read(log, {track: "Raw"})).toMatchObject({filtered: "Cn0DbHz", values: near(30, 10)});
  });

  it("are named by ArduPilot's formats, however many parameters come first", async () => {
    const head = [
      "FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns",
      "FMT, 64, 31, PARM, QNf, TimeUS,Name,Value",
      "FMT, 70, 31, BARO, QBff, TimeUS,I,Alt,Press",
      "FMT, 71, 31, GPS, QBILL, TimeUS,Status,GMS,Lat,Lng",
      ...sequence(900, (k) => `PARM, 100, P${k}, ${k}`),
    ];
    const log = linesFrom(head, 20, (k, noise) => [
      ...[0, 1].map((i) => `BARO, ${2e8 + 1e5 * k}, ${i}, ${noise(10 + i)}, 1000`),
      ...(k % 2 ? [] : [`GPS, ${2e8 + 1e5 * k + 7}, 3, ${4e8 + 100 * k}, -35.36${10 + k}3, 149.1652`]),
    ]);
    expect(await read(log)).toMatchObject({filtered: "east,north", duration: expect.closeTo(1.8, 9)});
    expect(await read(log, {track: "BARO"})).toMatchObject({
      filtered: "Alt",
      values: near(10, 20),
      duration: expect.closeTo(1.9, 9),
    });
    expect((await read(log, {track: "All, side by side"})).columns).toContain("BARO Alt");
  });

  it("are found where one tag is rare", async () => {
    const log = linesFrom("", 2100, (k, noise) => [
      `IMU,${k},${noise()},0,0`,
      ...(k % 1000 === 999 ? [`BARO,${k},990.5`] : []),
    ]);
    expect(await read(log)).toMatchObject({values: near(0, 2100), tracks: {length: 3}});
  });

  it("skip a row that was cut short, and say so", async () =>
    expect((await read(`${mixed(",")}A,3`)).notes).toContain(
      "Skipped 1 row whose cells do not fit their tag: row 25.",
    ));
});

describe("a long table", () => {
  it.each([
    ["time,name,value", (k, noise) => [`${k},temp,${noise(20)}`, `${k},hum,${noise(60)}`]],
    ["time,name,value", (k, noise) => [`${k},temp,${noise(20)}`, `${k},dew,${noise(20)}`]],
    ["time,topic,payload", (k, noise) => [`${k},temp,${noise(20)}`, ...(k % 4 ? [] : [`${k}.3,hum,${noise(60)}`])]],
    [
      "variable,time,value",
      (k, noise) =>
        k ? [] : ["temp", "hum"].flatMap((name, i) => sequence(16, (t) => `${name},${t},${noise(20 + 40 * i)}`)),
    ],
    ["", (k, noise) => ["temp", "hum", "wind", "rain"].map((name, i) => `${k},${name},${noise(20 + 30 * i)}`)],
    ["", (k, noise) => [`temp,${k},${noise(20)}`, `hum,${k}.1,${noise(60)}`]],
  ])("gives each name a column, under %j (%#)", async (head, linesAt) =>
    expect(await read(linesFrom(head, 16, linesAt))).toMatchObject({
      filtered: "temp",
      times: sequence(16, (k) => k),
      values: near(20, 16),
    }),
  );

  it("puts a misprinted name last", async () =>
    expect(
      (
        await read(
          linesFrom("t,name,value", 9, (k, noise) => [
            `${k},${k ? "temp" : "emp"},${noise(20)}`,
            `${k},hum,${noise(60)}`,
          ]),
        )
      ).columns.at(-1),
    ).toBe("emp"));

  it("takes each name's unit, and needs two columns to name a series if it has them", async () => {
    const rowsAt = (k, noise) =>
      ["a", "b"].flatMap((at) => [`${k},${at},temp,${noise(20)},K`, `${k},${at},hum,${noise(60)},%`]);
    expect(await read(linesFrom("t,station,variable,value,unit", 9, rowsAt))).toMatchObject({
      columns: ["t", "a temp", "a hum", "b temp", "b hum"],
      outputs: [{unit: "K"}],
    });
  });
});

describe("several tracks", () => {
  const two = (apart) =>
    linesFrom("t,id,x,y", 15, (k, noise) => [1, 2].map((id) => [k, id, noise(apart * id), noise()].join()));
  it("give one of them, and a question whose answers give the others", async () => {
    const {values, doubts} = await read(two(100));
    expect(values).toEqual(near(100, 15));
    expect((await read(two(100), {}, doubts[0].answers[1].patch)).values).toEqual(near(200, 15));
    expect((await read(two(100), {}, {group: "(columns)"})).columns).toEqual(["t", "1 x", "1 y", "2 x", "2 y"]);
    expect(await read(two(100), {}, {group: "(all)"})).toMatchObject({times: {length: 30}, doubts: []});
  });

  it.each([
    [
      "one below the other",
      "vehicle,t,x,y",
      (k, noise) => [k < 15 ? "car" : "bus", k % 15, noise(k < 15 ? 100 : 200), 0],
    ],
    ["at different times", "t,device_id,x", (k, noise) => [k, k % 2, noise(k % 2 ? 200 : 100)]],
    ["with no header", "", (k, noise) => [k >> 1, 1 + (k % 2), noise(k % 2 ? 200 : 100)]],
  ])("are found %s", async (_, head, rowAt) =>
    expect((await read(linesFrom(head, 30, (k, noise) => rowAt(k, noise).join()))).values).toEqual(near(100, 15)),
  );

  it("that follow each other stay whole, with a question", async () =>
    expect(await read(linesFrom("t,track_id,x", 30, (k, noise) => [k, k < 15 ? 1 : 2, noise()].join()))).toMatchObject({
      times: {length: 30},
      doubts: {length: 1},
    }));

  it("stay as one for a set-up that names its columns, unless that is plainly wrong", async () => {
    const named = {time: "t", values: "x"};
    expect(await read(two(0), {}, named)).toMatchObject({times: {length: 30}, doubts: {length: 1}});
    expect((await read(two(100), {}, named)).values).toEqual(near(100, 15));
  });

  it("are matched with the same track of a reference", async () =>
    expect((await work(two(100), {group: "2"}, {reference: two(101)})).reference.errors.raw).toBeCloseTo(2, 9));

  it("name a choice that is not there", async () =>
    expect((await work(two(100), {group: "9"})).notices).toEqual([expect.stringContaining("“id” is never “9”")]));
});

it.each([
  ["a state", "t,status,v", (k, noise) => [k, k % 20 < 10 ? "on" : "off", noise(k % 20 < 10 ? 0 : 50)]],
  ["the weather", "t,sky,rain", (k, noise) => [k, ...((k * k) % 7 < 2 ? ["wet", noise(9)] : ["dry", 0])]],
  [
    "weekdays",
    "t,dia,v",
    (k, noise) => [k, ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"][k % 7], noise(k % 7 > 4 ? 0 : 90)],
  ],
  ["a flag under coarse times", "t,v,ok", (k, noise) => [k >> 2, noise(), (k * k) % 3]],
  ["a count within each second", "t,v,sub", (k, noise) => [k >> 1, noise(), k % 2]],
  ["a steady reading called sensor", "t,sensor,mean", (k, noise) => [k, 511 + ((k * k) % 5), noise(512)]],
  ["a set-point called target", "t,v,target", (k, noise) => [k, noise(), 10 * (k >> 4)]],
  ["a level in words and no header", "", (k, noise) => [k, k % 7 < 3 ? "HIGH" : "LOW", noise(k % 7 < 3 ? 50 : 0)]],
  ["one id", "t,id,v", (k, noise) => [k, 7, noise()]],
  [
    "sensors that have their own columns",
    "t,sensor,x,range",
    (k, noise) => [k, ...(k % 2 ? ["radar", "", noise()] : ["lidar", noise(), ""])],
  ],
  [
    "rows that stop short",
    "t,kind,v,extra",
    (k, noise) => [k, ...(k % 9 > 2 ? ["fine", noise()] : ["odd", noise(), 1])],
  ],
])("leaves whole a table with %s", async (_, head, rowAt) =>
  expect(await read(linesFrom(head, 60, (k, noise) => rowAt(k, noise).join()))).toMatchObject({
    times: {length: 60},
    doubts: [],
    tracks: undefined,
  }),
);

describe("readings held between updates", () => {
  function holding(isUpdate, readingAt, rows = 400) {
    let latest;
    return linesFrom(
      "t,v",
      rows,
      (k, noise) => `${k / 100},${(latest = k === 0 || isUpdate(k) ? readingAt(k, noise) : latest)}`,
    );
  }
  const noisy = (_, noise) => noise(0, 30);
  it.each([
    ["every 20 rows", (k) => k % 20 === 0, noisy, 20],
    ["every other row", (k) => k % 2 === 0, noisy, 200],
    ["twice in three rows", (k) => k % 3 > 0, noisy, 267],
    ["a little unevenly", (k) => k % 40 === 0 || k % 40 === 18, noisy, 20],
    ["by a coarse sensor", (k) => k % 10 === 0, (_, noise) => 20 + Math.round(noise(0, 0.6)) / 16, 40],
  ])("count once if they come %s", async (_, isUpdate, readingAt, count) =>
    expect(await read(holding(isUpdate, readingAt))).toMatchObject({
      times: {length: count},
      duration: 3.99,
      notes: [expect.stringContaining("held")],
    }),
  );

  it.each([
    ["a steady reading of a coarse sensor", (k, noise) => 20 + Math.round(noise(0, 0.3)) / 16],
    ["a coarse sensor on a slow ramp", (k) => (20 + Math.floor(k / 25) / 10).toFixed(1)],
    ["a coarse sensor on a slow wave", (k) => Math.round(8 * Math.sin(k / 40))],
    ["a square wave", (k) => 5 * ((k >> 4) % 2)],
    ["rain on a few days", (k, noise) => ((k * k) % 13 === 1 ? noise(9) : 0)],
    ["a rest before moving", (k, noise) => (k < 300 ? 0 : noise(5))],
    ["small counts", (k, noise) => Math.round(noise(3, 1))],
  ])("are not seen in %s", async (_, readingAt) =>
    expect(await read(holding(() => true, readingAt))).toMatchObject({times: {length: 400}, notes: [], doubts: []}),
  );

  it("are asked about where the updates keep no beat", async () => {
    const content = holding((k) => [3, 10, 33, 37, 52, 83].includes(k % 100), noisy);
    const {times, doubts} = await read(content);
    expect([times.length, (await read(content, {}, doubts[0].answers[1].patch)).times.length]).toEqual([400, 25]);
  });

  it("are told from a parked receiver's last digit, and asked about on an even climb", async () => {
    const parked = linesFrom("t,lat,lon", 300, (k, noise) => [k, 47 + Math.round(noise(0, 0.25)) / 6e4, 8.5].join());
    expect(await read(parked)).toMatchObject({times: {length: 300}, notes: []});
    expect(
      (
        await read(
          holding(
            (k) => k % 20 === 0,
            (k) => 0.235 * k,
          ),
        )
      ).doubts,
    ).toHaveLength(1);
  });

  it("can be kept, and leave the rows of a faster column", async () => {
    const content = linesFrom("t,slow,fast", 100, (k, noise) =>
      [k, Math.sin(Math.floor(k / 10)).toFixed(3), noise()].join(),
    );
    expect((await read(content, {}, {held: "keep"})).values[0]).not.toContain(NaN);
    const {values} = await read(content, {}, {values: "slow,fast"});
    expect(values.map((column) => column.filter(Number.isFinite).length)).toEqual([10, 100]);
  });
});
