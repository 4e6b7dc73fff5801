import {expect, it, onTestFinished, vi} from "vitest";
import {secondsAt, tableOf, understood, workbook} from "../../support/formats.js";

const VALUES = [1.5, 4, 2.5, 3];
const DAY = 86_400;
/** 4 March 2024, in days from 1900. */
const SERIAL = 45_355;
const MARCH = secondsAt("2024-03-04T00:00");
const styled = (days) => `<c s="1"><v>${days.toPrecision(15)}</v></c>`;
const log = (times) => ({rows: [["t", "x"], ...times.map((time, i) => [time, VALUES[i]])]});
const PLAIN = log([0, 1, 2, 3]);

it.each([
  ["dates", 14, "", SERIAL, MARCH, DAY],
  ["dates in a locale's format", '[$-407]d"."\\ mmmm\\ yyyy;@', "", SERIAL, MARCH, DAY],
  ["dates from 1904", "yyyy-mm-dd", 'date1904="true"', SERIAL - 1462, MARCH, DAY],
  ["dates from 1904, marked by a digit", 22, 'date1904="1"', SERIAL - 1462, MARCH, 60],
  ["dates in January 1900", 14, "", 1, secondsAt("1900-01-01T00:00"), DAY],
  ["dates before 1900", "yyyy-mm-dd", "", -365, secondsAt("1898-12-30T00:00"), DAY],
  ["steps of 1 ms", "yyyy-mm-dd hh:mm:ss.000", "", SERIAL + 0.5, MARCH + DAY / 2, 0.001],
  ["steps of 0.1 ms", 22, "", SERIAL + 0.75, MARCH + 0.75 * DAY, 0.0001],
  ["dates shown as clocks", "h:mm AM/PM", "", SERIAL + 0.875, MARCH + 0.875 * DAY, 7200],
  ["clocks", 21, "", 0.5, DAY / 2, 1],
  ["clocks from 1904", "hh:mm:ss", 'date1904="1"', 0.5, DAY / 2, 1],
  ["clocks filled down past midnight", 20, "", 0.875, 0.875 * DAY, 7200],
  ["clocks shown with a date", 22, "", 0.25, DAY / 4, 60],
  ["a stopwatch", "mm:ss.0", "", 0, 0, 0.1],
  ["durations of days", 46, "", 0, 0, DAY],
  ["durations of weeks", "[h]:mm", 'date1904="1"', 0, 0, 7 * DAY + 0.125],
  ["durations that begin below zero", "[ss]", 'date1904="1"', -0.25, -DAY / 4, 10_800],
])("reads %s", async (_, format, properties, first, start, step) => {
  const times = [0, 1, 2, 3].map((k) => Math.round(1e6 * k * step) / 1e6);
  const read = await understood(
    workbook([log(times.map((time) => styled(first + time / DAY)))], {formats: [format], properties}),
  );
  expect(read).toMatchObject({used: "t,x", rows: 4, start, times});
});

it.each(["0.00E+00", '0.0 "days"', "0\\ \\m", "[Red]0.0;[Blue]-0.0", "General\\ \\s", "#,##0_d", 2])(
  "keeps a number in the format %s",
  async (format) =>
    expect((await understood(workbook([log([1, 2, 3, 4].map(styled))], {formats: [format]}))).column("t")).toEqual([
      1, 2, 3, 4,
    ]),
);

it.each([
  [(k) => `2024-03-31T0${k}:30:00`, secondsAt("2024-03-31T00:30")],
  [(k) => `2024-03-31T0${k + 2}:30:00.000+02:00`, secondsAt("2024-03-31T00:30")],
  [(k) => `1${k}:00:30`, 36_030],
  [(k) => `1899-12-30T1${k}:00:30Z`, 36_030],
  [(k) => `PT${22 + k}H`, 79_200],
])("reads ISO cells alike in every zone (%#)", async (write, start) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const zone of ["Europe/Berlin", "America/St_Johns"]) {
    vi.stubEnv("TZ", zone);
    const read = await understood(workbook([log([0, 1, 2, 3].map((k) => `<c t="d"><v>${write(k)}</v></c>`))]));
    expect(read).toMatchObject({start, times: [0, 3600, 7200, 10_800]});
  }
});

it("joins a date to a clock that reaches 24:00", async () => {
  const rows = [22, 23, 24].map((hour, i) => [styled(SERIAL), `<c s="2"><v>${hour / 24}</v></c>`, VALUES[i]]);
  const read = await understood(workbook([{rows: [["date", "time", "x"], ...rows]}], {formats: [14, 20]}));
  expect(read).toMatchObject({start: MARCH + 22 * 3600, times: [0, 3600, 7200]});
});

it("takes the longest visible sheet that holds a table, and offers the hidden ones", async () => {
  const long = (cell) => Array.from({length: 9}, (_, k) => [cell(k), cell(k * k)]);
  const book = workbook([
    {name: "Chart", type: "chartsheet"},
    {name: "Lookup", state: "veryHidden", rows: long(Number)},
    {name: "Empty"},
    {name: "About", rows: long(() => "words")},
    PLAIN,
  ]);
  expect(await understood(book)).toMatchObject({
    rows: 4,
    sheets: ["Log", "Empty", "About", "Lookup"],
    notes: ["Passed over “About”, which cannot be read as a table."],
  });
  expect((await understood(book, {sheet: "Lookup"})).rows).toBe(9);
  await expect(tableOf(book, {sheet: "Empty"})).rejects.toThrow("nothing on the sheet “Empty”");
});

it("ignores a far cell that is only styled, and holds one with a value to the limits", async () => {
  const withCell = (row, cell) => workbook([{...PLAIN, after: `<row r="${row}">${cell}</row>`}], {formats: [14]});
  expect(await understood(withCell(1_048_576, '<c r="XFD1048576" s="1"/>'))).toMatchObject({rows: 4, notes: []});
  await expect(tableOf(withCell(9, '<c r="XFD9"><v>1</v></c>'))).rejects.toThrow("1000 columns");
  await expect(tableOf(withCell(3e6, "<c><v>1</v></c>"))).rejects.toThrow("2 million rows");
  await expect(tableOf(withCell(1e6, '<c r="ZZ1000000"><v>1</v></c>'))).rejects.toThrow("60 million cells");
});

it("reads shared text in runs, errors and formulas", async () => {
  const strings = "<sst><si><t>t</t></si><si><r><t>fl</t></r><r><t>ow</t></r><rPh><t>furo</t></rPh></si></sst>";
  const cells = ["<c><f>1+1</f><v>2</v></c>", '<c t="e"><v>#N/A</v></c>', "<c><f>A1</f></c>", 7, 5];
  const rows = [[0, 1].map((k) => `<c t="s"><v>${k}</v></c>`), ...cells.map((cell, k) => [k, cell])];
  const read = await understood(workbook([{rows}], {parts: {"xl/sharedStrings.xml": strings}}));
  expect(read.column("flow")).toEqual([2, NaN, NaN, 7, 5]);
  expect(read.notes).toEqual([expect.stringMatching(/no stored result.*row 4\.$/)]);
});
