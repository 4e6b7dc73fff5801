import {readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, it, onTestFinished, vi} from "vitest";
import {secondsAt, understood} from "../support/formats.js";

function open(name, options) {
  const {FAULTS_DIR, RECORDINGS_DIR} = process.env;
  if (!FAULTS_DIR && !RECORDINGS_DIR) throw new Error("Set RECORDINGS_DIR or FAULTS_DIR; see docs/testing.md.");
  return understood(readFileSync(join(FAULTS_DIR ?? join(RECORDINGS_DIR, "..", "faults", "files"), name)), options);
}

const DAY = 86_400;
const [MARCH, NOON] = ["2024-03-04T00:00", "2024-03-04T12:00"].map(secondsAt);
const TRACK = "time,latitude,longitude";
const evenly = (rows, step = 1) => Array.from({length: rows}, (_, k) => Math.round(1e6 * k * step) / 1e6);
const days = (...counts) => counts.map((count) => count * DAY);

// The first cell of the last column in use was read off each file.
it.each([
  ["commented.json", "t,v", 0, evenly(15), 5.06],
  ["pandas-1958.json", "index,x", secondsAt("1958-03-04T00:00"), days(0, 1, 5, 6, 16), 1.5],
  ["pandas-series.json", "index,value", MARCH, days(0, 1, 5, 6, 16), 1.5],
  ["pandas-split.json", "index,x", MARCH, days(0, 1, 5, 6, 16, 17), 3.5],
  ["line-with-times.geojson", TRACK, NOON, evenly(4), 7.45],
  ["track.geojson", TRACK, secondsAt("2024-03-14T10:00"), evenly(400), 20.000005],
  ["track.tcx", TRACK, secondsAt("2024-03-14T10:00"), evenly(15), 20],
  ["two-tracks.gpx", TRACK, NOON, evenly(3), 7],
  ["gga-13-fields.nmea", TRACK, DAY / 2, evenly(5), 7],
  ["gll-only.nmea", TRACK, DAY / 2, evenly(5), 7],
  ["gns-only.nmea", TRACK, DAY / 2, evenly(5), 7],
  ["sparse-gga.nmea", TRACK, NOON, evenly(10), 7],
  ["talker-yd.nmea", TRACK, NOON, evenly(5), 7],
  ["two-sessions.nmea", TRACK, NOON, [0, 1, 2, 75_600, 75_601, 75_602], 7],
  ["1904-clock.xlsx", "time,x", DAY - 2, evenly(5), 1.5],
  ["1904-true.xlsx", "time,x", MARCH, evenly(5, DAY), 1.5],
  ["1khz.xlsx", "t,x", NOON, evenly(200, 0.001), 1],
  ["chart-sheet.xlsx", "t,x", 0, evenly(5), 1.5],
  ["elapsed-72h.xlsx", "t,x", 0, evenly(72, 3600), 1],
  ["hidden-sheet.xlsx", "t,x", 0, evenly(5), 1.5],
  ["iso-dates.xlsx", "t,x", secondsAt("2024-03-31T00:30"), evenly(5, 3600), 1.5],
  ["iso-times.xlsx", "t,x", DAY / 2 + 30, evenly(5, 60), 1.5],
  ["styled-far-cell.xlsx", "t,x", 0, evenly(5), 1.5],
  ["dot-slash.zip", "t,x", 0, evenly(5), 1.5],
  ["stored-xlsx.zip", "column 1,x", MARCH, days(0, 1, 5, 6, 16), 1.5],
])("reads %s", async (name, used, start, times, first) => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv("TZ", "Europe/Berlin");
  const read = await open(name);
  expect(read).toMatchObject({used, start, times, rows: times.length});
  expect(read.column(used.split(",").at(-1))[0]).toBe(first);
});

it.each([
  ["multiline.geojson", undefined],
  ["two-lines.geojson", ["Track 1", "All 2 tracks in turn", "Track 2"]],
])("reads %s as positions with no time", async (name, tracks) => {
  const read = await open(name);
  expect(read).toMatchObject({used: "latitude,longitude", rows: 5, tracks});
  expect(read.column("latitude")).toEqual([45, 45.0001, 45.0002, 45.0003, 45.0004]);
});

it("offers the second of two tracks", async () => {
  const {tracks} = await open("two-tracks.gpx");
  expect(tracks).toHaveLength(2);
  expect((await open("two-tracks.gpx", {track: tracks[1]})).column("latitude")).toEqual([46, 46.0001, 46.0002]);
});
