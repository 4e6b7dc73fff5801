import {describe, expect, it} from "vitest";
import {expectClose} from "../../support/numeric.js";
import {linesFrom, read, work} from "../../support/workbench.js";

const VALUES = [1.5, 2.25, 0.5, 3.75, 2.5, 1.25, 4.5, 0.75, 3.25, 2.75];
const body = (head, lineAt) => linesFrom(head, VALUES.length, (k) => lineAt(VALUES[k], k));
const stepsOf = (start, step) => VALUES.map((_, k) => start + k * step);

describe("takes the times from a block of settings", () => {
  const lvm = (columns, mark = ".") =>
    `LabVIEW Measurement\t\nWriter_Version\t2\nSeparator\tTab\nX_Columns\t${columns}\n***End_of_Header***\t\n\t\n${segment(2, mark)}`;
  const segment = (start, mark = ".") =>
    `Channels\t1\t\nSamples\t10\t\nY_Unit_Label\tVolts\t\nX0\t${start}${mark}0E+0\t\nDelta_X\t0${mark}25\t\n***End_of_Header***\t\t\nX_Value\tForce\tComment`;
  it.each([
    ["LabVIEW", body(lvm("No"), (v) => `\t${v}`), 2, 0.25],
    ["LabVIEW with decimal commas", body(lvm("No", ","), (v) => `\t${v}`.replace(".", ",")), 2, 0.25],
    ["LabVIEW with its own times", body(lvm("One"), (v, k) => `${k / 2}\t${v}`), 0, 0.5],
    ["LabVIEW in segments", body(lvm("No"), (v, k) => [...(k === 4 ? ["", segment(3)] : []), `\t${v}`]), 2, 0.25],
    [
      "Rigol",
      body("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-1.0e-03,2.0e-04", (v, k) => `${k},${v},0.1,`),
      -1e-3,
      2e-4,
    ],
    [
      "Tektronix",
      body(
        "",
        (v, k) => `${["Record Length,1.0e+01", "Sample Interval,1.0e-01", "Source,CH1"][k] ?? ","},,${k / 10},${v},`,
      ),
      0,
      0.1,
    ],
    ["a start and an increment", body("Points,10\nXOrigin,-0.5\nXIncrement,1e-1\nCH1", String), -0.5, 0.1],
    ["a start and a step", body("Start,-2\nStep,0.5\nIndex,CH1", (v, k) => `${k},${v}`), -2, 0.5],
    ["the row of names", body("CH1(V),CH2(V),t0 = -0.5s, tInc = 1e-01,", (v) => `${v},0.5,,`), -0.5, 0.1],
    ["a channel's interval", body("Record Length,Analog:10\nSample Interval,CH1:1.0E-03\nValue", String), 0, 1e-3],
    ["a rate in a comment", body("# Sample rate: 2 kHz\na,b", (v) => `${v},7.5`), 0, 5e-4],
    [
      "an interval with a unit",
      body("Sampling interval (ms);20\nStart time;12:30:00\nNo;v", (v, k) => `${k + 1};${v}`),
      0,
      0.02,
    ],
  ])("from %s", async (_, content, start, step) => {
    const series = await read(content);
    expectClose(series.times, stepsOf(start, step), 1e-12);
    expect([series.values, series.axis.unit]).toEqual([[VALUES], "s"]);
  });
});

it.each([
  ["a rate beside a column of times", "Sample rate,100\nt,v"],
  ["settings for each channel", "Channels,2\nGain,1,1\nOffset,0,0\nRange,10,10\n,5,5\nt,v"],
  ["a table of settings", "rate,gain\n100,2\nt,v"],
  ["a count of the rows", "10"],
  ["more settings than rows", `${VALUES.flatMap((v) => [`Gain,${v},1`, `Offset,${v},2`]).join("\n")}\nt,v`],
])("takes no reading from %s", async (_, head) =>
  expect(await read(body(head, (v, k) => `${k},${v}`))).toMatchObject({times: stepsOf(0, 1), values: [VALUES]}),
);

it.each([
  ["t,Accel,,Gyro,\n,X,Y,X,Y", "t,Accel X,Accel Y,Gyro X,Gyro Y"],
  [",Accel (g),,Gyro\nt,X,Y,X,Y", "t,Accel X,Accel Y,Gyro X,Gyro Y"],
  [",Accel,Accel,Gyro,Gyro\n,X,Y,X,Y\nt,,,,", "t,Accel X,Accel Y,Gyro X,Gyro Y"],
  ["t,Accel,,Gyro,\n,X,Y,X,Y\ns,g,g,rad/s,rad/s", "t,Accel X,Accel Y,Gyro X,Gyro Y"],
  ["Bench test,,,,\nt,a,b,c,a", "t,a,b,c,a (5)"],
  ["Site,North,Owner,Us,Today\nt,a,b,c,d", "t,a,b,c,d"],
  [
    '"TOA5","Hill","CR1000","7","Std"\n"t","a","b","c","d"\n"TS","V","V","V","V"\n"","Avg","Avg","Min","Max"',
    "t,a,b,c,d",
  ],
  ['t, "a, raw",  "b ""2""", c, "d"', 't,a, raw,b "2",c,d'],
])("names the columns under %j", async (head, names) => {
  const series = await read(body(head, (v, k) => `${k},${v},1,2,3`));
  expect([series.columns.join(), series.values]).toEqual([names, [VALUES]]);
});

it("does not take a spoilt first row for the header", async () =>
  expect(await read(body("t,v\n#REF!,7.5", (v, k) => `${k},${v}`))).toMatchObject({
    columns: ["t", "v"],
    values: [VALUES],
  }));

it("reads a quoted number after a space, and leaves alone the spaces within a quote", async () =>
  expect(await read('t, note, v\n0, "a, ""b"", c", "1,234.5"\n1, "x", "7.5"')).toMatchObject({
    values: [[1234.5, 7.5]],
    notes: [],
  }));

it("finds the column that a set-up names by the lower row alone", async () =>
  expect(
    await work(
      body("t,Accel,,Gyro,\n,X,Y,X,Y", (v, k) => `${k},1,2,${v},3`),
      {time: "column 1", values: "X (4)"},
    ),
  ).toMatchObject({
    notices: [],
    result: {last: {name: "Gyro X"}},
  }));

describe("a header that does not fit", () => {
  const short = body("a,b", (v, k) => `${k},${v},7.5`);
  it("is not used, and is asked about", async () =>
    expect(await read(short)).toMatchObject({
      values: [VALUES],
      filtered: "column 2",
      doubts: [{text: expect.stringContaining("do not fit")}],
    }));

  it.each([
    ["last", ["column 1", "a", "b"]],
    ["first", ["a", "b", "column 3"]],
    ["none", ["column 1", "column 2", "column 3"]],
  ])("takes the answer %s", async (names, columns) =>
    expect(await read(short, {names})).toMatchObject({columns, doubts: []}),
  );

  it("stops the reading where decimal commas may be the cause, until it is answered", async () => {
    const whole = "a,b\n0,512,7\n1,498,9";
    await expect(read(whole)).rejects.toMatchObject({question: {option: "names"}});
    expect((await read(whole, {names: "last"})).values).toEqual([[512, 498]]);
  });

  it("is noted if it has too many names", async () =>
    expect((await read(body("t,a,b", (v, k) => `${k},${v}`))).notes).toEqual([
      expect.stringContaining("names 3 columns"),
    ]));
});

describe("serial lines", () => {
  const stamp = (k, lag = 0) => `10:20:3${k}.${100 + lag}`;
  it.each([
    [(v) => `temp:${v},hum:45.1`, "temp,hum"],
    [(v) => `temp=${v} hum=45`, "temp,hum"],
    [(v) => `temp:${v}\thum:45`, "temp,hum"],
    [(v) => `temp = ${v}; hum = 45;`, "temp,hum"],
    [(v) => `aX = ${v} | aY = -3`, "aX,aY"],
    [(v) => `A0:${v},A1:45`, "A0,A1"],
    [(v) => `Distance: ${v} cm`, "Distance"],
    [(v) => `Temp (C): ${v}, Wet bulb (C): 4`, "Temp,Wet bulb"],
    [(v) => `Temp: ${v} C Relative humidity: 45 %`, "Temp,Relative humidity"],
    [(v) => `Humidity: ${v}%  Temperature: 21.00°C 69.80°F`, "Humidity,Temperature,Temperature °F"],
    [(v) => [`Temperature = ${v} *C`, "Pressure = 1003.2 hPa", ""], "Temperature,Pressure"],
    [
      (v) => [`Acceleration X: ${v}, Y: 0.2 m/s^2`, "Rotation X: 0.1, Y: 0.3 rad/s"],
      "Acceleration X,Acceleration Y,Rotation X,Rotation Y",
    ],
    [(v) => `Accel: x=${v} y=2 Gyro: x=3 y=4`, "Accel x,Accel y,Gyro x,Gyro y"],
    [(v) => `a/g:\t${v}\t2\t3`, "a/g 1,a/g 2,a/g 3"],
    [(v) => [`>temp:${v}`, ">hum:45"], "temp,hum"],
    [(v) => `from: AA:1B:2C:33:44:5E rssi: ${v}`, "from,rssi"],
    [(v) => `state:OK temp:${v} addr:0x48`, "state,temp,addr"],
  ])("without times (%#)", async (lineAt, columns) => {
    const series = await read(body("Starting up\nBaud rate: 9600", lineAt));
    expect([series.columns.join(), series.values]).toEqual([columns, [VALUES]]);
  });

  it.each([
    [(v, k) => `${stamp(k)} -> temp:${v},hum:45`],
    [(v, k) => `[${stamp(k)}] temp=${v} hum=45`],
    [(v, k) => `2024-03-14 ${stamp(k)} temp: ${v} C`],
    [(v, k) => [`${stamp(k)} -> temp = ${v} *C`, `${stamp(k, 30)} -> hum = 45 %`, `${stamp(k, 30)} -> `]],
    [(v, k) => `millis:${1000 * k},temp:${v}`],
    [(v, k) => `Time: ${1000 * k} ms, temp: ${v}`],
    [(v, k) => `I (${1000 * k}) main: temp=${v}`],
    [(v, k) => `\u001b[0;32mI (${1000 * k}) main: temp=${v}\u001b[0m`],
    [(v, k) => `${k},temp:${v}`],
    [(v, k) => `${stamp(k)} -> ${v}`],
    [(v, k) => `${stamp(k)} -> ${v},45`],
    [(v, k) => `${stamp(k)} -> ${v}\t45`],
    [(v, k) => `[${stamp(k)}] ${v} 45`],
  ])("with times (%#)", async (lineAt) => {
    const series = await read(body("", lineAt));
    expect([series.duration, series.values]).toEqual([expect.closeTo(9, 6), [VALUES]]);
  });

  it("keep a stamped header, and lose a stamped greeting", async () =>
    expect(
      await read(body("10:20:29.000 -> Ready\n10:20:29.000 -> a,b", (v, k) => `${stamp(k)} -> ${v},45`)),
    ).toMatchObject({
      columns: ["time", "a", "b"],
      values: [VALUES],
    }));

  it("survive a first line cut short, and say what they skipped", async () => {
    const series = await read(
      body("mp:9.5,hum:45", (v, k) => [...(k === 3 ? ["Read failed"] : []), `temp:${v},hum:45`]),
    );
    expect(series).toMatchObject({
      values: [VALUES],
      notes: [expect.stringContaining("Read failed"), expect.stringContaining("“mp”")],
    });
  });

  it("take a unit from the values, and refuse a value in another", async () =>
    expect(await read(body("", (v, k) => `level: ${v} ${k === 4 ? "mV" : "V"}`))).toMatchObject({
      outputs: [{unit: "V"}],
      notes: [expect.stringContaining("2.5 mV")],
    }));

  it("ask whether a comma is a decimal one", async () => {
    const content = body("", (v) => `temp:${v} hum:4.5`.replaceAll(".", ","));
    await expect(read(content)).rejects.toThrow("one number or two");
    expect((await read(content, {decimal: "comma"})).values).toEqual([VALUES]);
  });

  it.each([
    [(v) => `Temp: 7 Hum: ${v}`, "column 4"],
    [(v, k) => `${stamp(k)} -> 7 ${v}`, "column 4"],
  ])("answer to the column's number in a set-up (%#)", async (lineAt, values) =>
    expect((await read(body("", lineAt), {}, {values})).values).toEqual([VALUES]),
  );

  it("are not seen in a column of addresses", async () =>
    expect(await read(body("", (v, k) => `${k},aa:1b:2c:33:44:55,${v}`))).toMatchObject({
      values: [VALUES],
      filtered: "column 3",
    }));

  it.each(["t,v,note", ""])("are not seen in a table with a column of notes, under %j", async (head) =>
    expect(await read(body(head, (v, k) => `${k},${v},gain=2`))).toMatchObject({
      values: [VALUES],
      columns: {length: 3},
      notes: [],
    }),
  );
});
