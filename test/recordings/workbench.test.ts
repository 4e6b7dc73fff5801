import {expect, it} from "vitest";
import {open, output} from "../browser/session.js";
import {give} from "../browser/workbench-page.js";
import {expectClose} from "../support/numeric.js";
import {readRecording} from "../support/recordings.js";
import {work} from "../support/workbench.js";

const bytes = (name) => readRecording(name, null);

// The row counts and the last cells were read off the files themselves.
it.each([
  ["arduino-serial-temperature.csv", 9000, "column 1,column 3", "Seconds since 2019-07-30 14:44:36", 23.6875],
  ["gnss-car-phone.csv", 30, "t,east,north", "t", 42.008],
  ["gnss-car-reference.csv", 1200, "t,east,north", "t", 43.175],
  ["gnss-car-ublox.csv", 579, "t,east,north", "t", 42.684],
  ["imu-mocap-fast-combined.csv", 10000, "t,gx", "t", 5.55765],
  ["imu-mocap-fast-rotation.csv", 10000, "t,gx", "t", 0.05753],
  ["imu-mocap-slow-rotation.csv", 11429, "t,gx", "t", 0.06924],
  ["nile.csv", 100, "year,volume", "year", 740.0],
  ["nile-local-level-computed.csv", 100, "year,predicted", "year", 819.6372663],
  ["oscilloscope-rigol.csv", 600, "X,CH1", "X (Second)", -1.36],
  ["phyphox-gyro.csv", 1170, "Time,Gyroscope x", "Time (s)", 0.3322257698],
  ["physics-toolbox-accel.csv", 3251, "time,ax", "time", -0.2413],
  ["pose-handheld-truth.txt", 3000, "timestamp,tx", "Seconds since 2011-05-10 12:38:18", 1.2788],
  ["pose-handheld-vision.txt", 788, "column 1,column 2", "Seconds since 2011-05-10 12:38:22", 1.253998],
  ["sensor-logger-gyro.csv", 3000, "time,z", "Seconds since 2023-03-17 15:50:47", 0.00366519158706069],
  ["gnss-city-reference.nmea", 1748, "time,latitude,longitude", "Seconds since 02:13:31", 37.42639],
  ["gnss-city-ublox.nmea", 1653, "time,latitude,longitude", "Seconds since 2020-02-07 02:14:17", 37.42639],
  ["lake-cerknica.gpx", 296, "time,latitude,longitude", "Seconds since 2010-08-05 14:23:59", 45.79087],
])("opens %s", async (name, rows, columns, timeLabel, lastReading) => {
  const done = await work(bytes(name), {smooth: false});
  expect(done.table.columns.flatMap((column) => (column.role ? column.name : [])).join()).toBe(columns);
  expect(done).toMatchObject({notices: [], result: {rows, warnings: [], plots: {timeLabel}}});
  const last = (await done.estimates()).at(-1);
  const isPosition = "latitude filtered" in last;
  if (isPosition) expect(Number(last["latitude filtered"])).toBeCloseTo(lastReading, 3);
  else expect(Number(last[`${done.result.last.name} reading`])).toBe(lastReading);
  expect(done.result.diagnosis.nis).toSatisfy((nis) => nis > 0.1 && nis < 10);
});

it("reads the two forms of the phyphox file alike", async () =>
  expect((await work(bytes("phyphox-gyro-semicolon-converted.csv"))).result).toEqual(
    (await work(bytes("phyphox-gyro.csv"))).result,
  ));

it("fits the Nile's published variances in the browser", async () => {
  const page = await open("workbench.html?model=level&fit=true");
  await give(page, bytes("nile.csv"));
  expectClose([(await output(page, "fittedQ")) / 1469.1, (await output(page, "fittedR")) / 15099], [1, 1], 0.001);
  expect(await output(page, "rows")).toBe(100);
  expect(await output(page, "lastEstimate")).toBeCloseTo(798.37, 1);
});

// The raw errors are those worked out independently for the recordings' own notes.
it.each([
  ["gnss-car-phone.csv", "gnss-car-reference.csv", 30, 5.1],
  ["gnss-city-ublox.nmea", "gnss-city-reference.nmea", 1627, 0.5],
])("scores %s against its reference in the browser", async (name, reference, rows, raw) => {
  const page = await open("workbench.html?fit=true");
  await give(page, bytes(name));
  await give(page, bytes(reference), {slot: 1});
  expect(await output(page, "rawError")).toBeCloseTo(raw, 1);
  // These receivers filter already, so ours should neither help nor harm them much.
  expect((await output(page, "filteredError")) / (await output(page, "rawError"))).toBeCloseTo(1, 1);
  expect(await page.locator("#bench-reference").innerText()).toContain(
    `over ${rows.toLocaleString("en-GB")} rows. Filtering makes no real difference`,
  );
});
