import fc from "fast-check";
import {zipSync} from "fflate";
import {describe, expect, it} from "vitest";
import writeXlsx from "write-excel-file/node";
import {readTable} from "../../../components/workbench/files/read.js";
import {FileError} from "../../../components/workbench/files/table.js";
import {expectClose} from "../../support/numeric.js";
import {bytesOf, read, work} from "../../support/workbench.js";

const TIMES = [0, 1, 2, 4, 5];
const VALUES = [1234.5, -0.25, 987, NaN, 12.125];
const START = Date.UTC(2024, 2, 14, 23, 59, 58);
const cell = (value) => (Number.isNaN(value) ? "" : String(value));
const table = ({head = "t,temp", time = String, value = cell, separator = ",", end = "\n"} = {}) =>
  [...(head ? [head] : []), ...TIMES.map((t, i) => time(t) + separator + value(VALUES[i]))].join(end) + end;
const CLEAN = table();
const iso = (t) => new Date(START + 1000 * t).toISOString();
const local = (pattern) => (t) => iso(t).replace(/(\d+)-(\d+)-(\d+)T(.{8}).*/, pattern);
const inLocale =
  (locale, quote = "") =>
  (value) =>
    Number.isNaN(value) ? "" : quote + value.toLocaleString(locale) + quote;
const utf16 = (text) => Buffer.from(text, "utf16le");
const records = TIMES.map((t, i) => ({t, temp: VALUES[i]}));
const workbook = (time) =>
  writeXlsx(
    [["Station log"], [], ["t", "temp"], ...TIMES.map((t, i) => [time(t), Number.isNaN(VALUES[i]) ? null : VALUES[i]])],
    {dateFormat: "yyyy-mm-dd hh:mm:ss"},
  ).toBuffer();

describe("gives the result of the clean file", () => {
  it.each(
    Object.entries({
      "for the clean file itself": CLEAN,
      "with a UTF-8 mark": `\ufeff${CLEAN}`,
      "in UTF-16": utf16(`\ufeff${CLEAN}`),
      "in UTF-16 with no mark": utf16(CLEAN),
      "in big-endian UTF-16": utf16(`\ufeff${CLEAN}`).swap16(),
      "in Windows-1252": Buffer.from(table({head: "t,temp (°C)"}), "latin1"),
      "with CRLF": table({end: "\r\n"}),
      "with CR": table({end: "\r"}),
      "with tabs": table({head: "t\ttemp", separator: "\t"}),
      "with spaces": table({head: "  t (s)  temp (K)", separator: "   ", value: String}),
      "with a header in a comment": table({head: "# made today\n# t temp", separator: " ", value: String}),
      "with semicolons and German numbers": table({head: "t;temp", separator: ";", value: inLocale("de")}),
      "with French numbers": table({head: "t;temp", separator: ";", value: inLocale("fr")}),
      "with Swiss numbers": table({value: inLocale("de-CH")}),
      "with quoted thousands": table({value: inLocale("en", '"')}),
      "with decimal commas between spaces": table({
        head: "t temp",
        separator: " ",
        value: (value) => String(value).replace(".", ","),
      }),
      "with a declared separator": table({head: "sep=|\nt|temp", separator: "|"}),
      "with units in the cells": table({value: (value) => cell(value) && `${value} °C`}),
      "with typographic and bracketed minus signs": table({value: (value) => cell(value).replace(/-(.*)/, "($1)")}),
      "with title, comment and unit rows": table({
        head: "Station 4, north field\nRate,1\n\n# calibrated\nt,temp\ns,°C",
      }),
      "with no header": table({head: ""}),
      "with trailing separators": table({end: ",\n"}),
      "with blank rows": table({end: "\n\n,\n"}),
      "with NaN": table({value: String}),
      "with NA": table({value: (value) => cell(value) || "NA"}),
      "with a total beneath": `${CLEAN}Total,2233.375\n`,
      "out of order": CLEAN.split("\n")
        .map((_, i, all) => all[[0, 3, 1, 5, 2, 4, 6][i]])
        .join("\n"),
      "with ISO times": table({time: iso}),
      "with ISO times in two zones": table({time: (t) => (t % 2 ? iso(t) : iso(t + 5400).replace("Z", "+01:30"))}),
      "with British dates": table({time: local("$3/$2/$1 $4")}),
      "with American dates": table({
        time: (t) => `"${new Date(iso(t)).toLocaleString("en-US", {timeZone: "UTC"}).replace(/\s/g, " ")}"`,
      }),
      "with German dates": table({time: local("$3.$2.$1 $4")}),
      "with named months": table({time: local("$3-Mar-$1 $4")}),
      "with the date and time apart": table({head: "date,time,temp", time: local("$1-$2-$3,$4")}),
      "with a date and time split at spaces": table({
        head: "when temp",
        separator: " ",
        time: local("$1-$2-$3 $4"),
        value: String,
      }),
      "with a clock that passes midnight": table({time: local("$4")}),
      ...Object.fromEntries(
        [0, 3, 6, 9].map((zeros) => [
          `with Unix time in 1e-${zeros} s`,
          table({time: (t) => START / 1000 + t + "0".repeat(zeros)}),
        ]),
      ),
      "as JSON records": JSON.stringify(records),
      "as JSON inside a reply": JSON.stringify({
        status: "ok",
        tags: [1],
        result: {rows: records.map(({t, temp}) => ({t, air: {temp}}))},
      }),
      "as JSON columns, with Python's NaN": `{"t": [${TIMES}], "temp": [${VALUES}]}`,
      "as JSON from pandas": JSON.stringify({t: {...TIMES}, temp: {...VALUES}}),
      "as JSON rows": JSON.stringify([["t", "temp"], ...records.map(Object.values)]),
      "as JSON lines": records.map((record) => JSON.stringify(record)).join("\n"),
      "in a zip, beside other files": zipSync({
        "notes.txt": bytesOf("Words. ".repeat(50)),
        "__MACOSX/._a": bytesOf(CLEAN + CLEAN),
        "a.bin": bytesOf(CLEAN),
      }),
      "as xlsx": workbook(Number),
      "as xlsx with dates": workbook((t) => new Date(iso(t))),
      "as xlsx in a zip": workbook(Number).then((book) => zipSync({"book.xlsx": book})),
    }),
  )("%s", async (_, content) => {
    const {times, values} = await read(await content);
    expectClose(times, TIMES, 1e-3);
    expect(values).toEqual([VALUES]);
  });
});

it("counts the rows where there is no time column", async () =>
  expect(await read("temp\n1,5\n2,25\nNA\n0,5\n")).toMatchObject({
    times: [1, 2, 3, 4],
    values: [[1.5, 2.25, NaN, 0.5]],
  }));

it("takes names and units from the header, or from a row of units", async () => {
  for (const head of ["t (s),temp [°C]", "t,temp\nSecond,°C"])
    expect((await read(Buffer.from(table({head}), "latin1"))).outputs).toMatchObject([{name: "temp", unit: "°C"}]);
});

it("counts yearly and monthly dates in calendar years", async () => {
  expect((await read("date,v\n1871-01-01,5\n1872-01-01,7\n1873-01-01,6")).times).toEqual([1871, 1872, 1873]);
  expectClose(
    (await read("year,month,v\n2023,12,5\n2024,1,7\n2024,2,6")).times,
    [2024 - 31 / 365, 2024, 2024 + 31 / 366],
    1e-12,
  );
});

it.each([",", "."])("sees that 1%s120 among hundreds is over a thousand", async (mark) =>
  expect((await read(`t;v\n1;1${mark}120\n2;963\n3;813`)).values).toEqual([[1120, 963, 813]]),
);

it.each([
  ["t,v\n03/04/2024,1\n03/05/2024,2", "“03/04/2024” in row 2", {dateOrder: "month-first"}, {times: [0, 1]}],
  ["t;v\n1;1,234\n2;2,345", "“1,234” in row 2", {decimal: "comma"}, {values: [[1.234, 2.345]]}],
  ["t,v\n00:00,1\n00:01,2", "“00:01” in row 3", {clockParts: "minutes"}, {times: [0, 1]}],
  ["20,5\n20,7\n20,1\n20,4", "one number or two", {separator: "none"}, {values: [[20.5, 20.7, 20.1, 20.4]]}],
])("asks about %j, and takes the answer", async (content, doubt, answer, expected) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error.message).toContain(doubt);
  expect(error.question.answers).toHaveProperty(answer[error.question.option]);
  expect(await read(content, answer)).toMatchObject(expected);
});

it("says which rows it skipped, and why", async () => {
  const {notes} = await read("Log 7\nt,v\n0,1\n1,oops\n\n2,3,4\n# pause\nt,v\nlater,5\n4,\n3,6\n3,7\n5,8\n");
  expect(notes).toEqual([
    "Skipped 1 row above the data: row 1 (“Log 7”).",
    "Skipped 1 row of comment: row 7.",
    "Skipped 1 row left blank: row 5.",
    "Skipped 1 row with no numbers: row 8 (“t v”).",
    "Skipped 1 row with more cells than there are columns: row 6 (“2 3 4”).",
    "Skipped 1 row with no readable time: row 9.",
    "Sorted by time, since it goes backwards at 1 row: row 11.",
    "The time is repeated in 1 row; each counts as one more reading at that moment.",
    "“v” cannot be read in 1 row, which the filter treats as a gap: row 4 (“oops”).",
    "“v” is empty in 1 row, which the filter treats as a gap.",
  ]);
});

it.each([
  ["t,v\n0,20\n1,-999\n2,21", expect.stringContaining("“v” holds -999. If that is a code")],
  [
    "t,lat,lon\n0,0,0\n1,48,11\n2,48.001,11",
    "The position is exactly 0, 0 in 1 row, which was taken to mean no fix: row 2.",
  ],
  ["t,v\n0,358\n1,359\n2,1", "“v” leaps by nearly 360. If it is an angle, mark it as one above."],
  ["t,unit,v\n0,A,20\n0,B,50\n1,A,21\n1,B,51", expect.stringContaining("“unit” tells 2 series apart")],
])("notices the trap in %j", async (content, note) => expect((await read(content)).notes).toContainEqual(note));

it("says nothing of −999 among readings like it", async () =>
  expect(await read("t,v\n0,-900\n1,-999\n2,-1020")).toMatchObject({values: [[-900, -999, -1020]], notes: []}));

it("reads quoted cells across the edges of its chunks", async () => {
  const rows = Array.from({length: 9000}, (_, k) => `${k},"two\nlines, ""quoted""",${k % 7}`);
  expect((await read(`t,note,v\n${rows.join("\n")}`)).values).toEqual([rows.map((_, k) => k % 7)]);
});

function zipClaiming(size) {
  const zip = Buffer.from(zipSync({"a.csv": bytesOf(Array.from({length: 60_000}, (_, k) => Math.sin(k)).join("\n"))}));
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

it.each([
  ["is empty", ""],
  ["has no numbers", "t,v\n"],
  ["opens a quote in row 3", 't,v\n1,2\n2,"3\n3,4\n4,5\n'],
  ["names 2 columns in row 1, but its rows have 3 cells", "t,v\n1,2,5\n2,3,5\n"],
  ["an old Excel workbook", new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 1])],
  ["is not text", new Uint8Array(300).map((_, i) => (i * 37) % 11)],
  ["damaged", zipSync({a: bytesOf(CLEAN)}).slice(0, 40)],
  ["larger than the limit of 100 MB", new Uint8Array(100e6 + 1)],
  ["100 MB once unzipped", zipClaiming(100e6 + 1)],
  ["larger than the archive says", zipClaiming(10)],
  ["2 million rows", `t,v\n${"1,2\n".repeat(2_001_000)}`],
  ["1000 columns", `${"1,".repeat(1001)}1\n`],
  [
    "nothing in its cells",
    zipSync({"xl/workbook.xml": bytesOf("<a/>"), "xl/worksheets/sheet1.xml": bytesOf('<c r="XFD1048576"/>')}),
  ],
])("refuses a file, saying that it %s", (message, content) =>
  expect(readTable(bytesOf(content))).rejects.toThrow(message),
);

it.each([
  '[{"t": 1},',
  '{"a": 1}',
  "<html><body>1</body></html>",
  '<gpx><trk><trkpt lat="1" lon="2"></trk>',
  "$GPGSV,1,1,00*79\n",
])("refuses %j", (content) => expect(readTable(bytesOf(content))).rejects.toThrow(FileError));

it("refuses an archive in which one digit has been changed", async () => {
  const zip = Buffer.from(zipSync({"a.csv": bytesOf(CLEAN)}, {level: 0}));
  zip.write("7", zip.indexOf("1234.5"));
  await expect(read(zip)).rejects.toThrow("the checksum of a.csv is wrong");
});

it("gives a result or a clear error for any jumble, and for any damage to a good file", async () => {
  const token = fc.constantFrom(
    ..."1 2.5 -3e4 1e308 0 , , ; \t \n \n \n \r \" ' # NA t lat lon year month 03/04/2024 12:00 2024-01-31 [ ] { } : <gpx> </gpx> $GPGGA, é \0".split(
      " ",
    ),
    " ",
  );
  const good = [CLEAN, JSON.stringify(records), zipSync({a: bytesOf(CLEAN)}), await workbook(Number)].map(bytesOf);
  const damaged = fc
    .tuple(fc.constantFrom(...good), fc.array(fc.tuple(fc.nat(), fc.nat(255)), {minLength: 1, maxLength: 4}))
    .map(([bytes, edits]) => {
      const copy = Uint8Array.from(bytes);
      for (const [at, value] of edits) copy[at % copy.length] = value;
      return copy;
    });
  const file = fc.oneof(
    fc.array(token, {maxLength: 60, size: "max"}).map((tokens) => tokens.join("")),
    fc.uint8Array(),
    fc.json(),
    damaged,
  );
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(file, fc.constantFrom("auto", "trend", "season"), async (content, model) => {
      const {result, problem} = await work(content, {model}).catch((error) => {
        if (error instanceof FileError) return {problem: error.message};
        throw error;
      });
      outcomes.add(!result);
      if (result) expect(result.last.value).not.toBeNaN();
      else expect(problem).toMatch(/^(The|A) \w+ /);
    }),
    {seed: 1, numRuns: 1500},
  );
  expect(outcomes.size).toBe(2);
});
