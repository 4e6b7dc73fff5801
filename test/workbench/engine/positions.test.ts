import {describe, expect, it} from "vitest";
import {expectClose} from "../../support/numeric.js";
import {read, work} from "../../support/workbench.js";

const iso = (t) => new Date(Date.UTC(2024, 2, 14, 23, 59, 58 + t)).toISOString();

describe("positions", () => {
  // A minute of arc at 60° north is 930.0 m along the parallel and 1,856.9 m along the meridian.
  const METRES = [
    [0, 930.0, 0],
    [0, 0.1, -1856.9],
  ];
  const sentence = (body) =>
    `$${body}*${[...body]
      .reduce((sum, letter) => sum ^ letter.charCodeAt(0), 0)
      .toString(16)
      .padStart(2, "0")}`;
  const fixes = [
    ["235959", "6000.000", "01000.000"],
    ["000000", "6000.000", "00959.000"],
    ["000001", "5959.000", "01000.000"],
  ];
  const gga = fixes.map(([time, lat, lon]) => sentence(`GPGGA,${time}.00,${lat},N,${lon},W,1,08,1.0,5.0,M,0.0,M,,`));
  const rmc = sentence("GPRMC,000000.00,A,6000.000,N,00959.000,W,0.0,0.0,150324,,,A");
  const points = [
    [60, -10],
    [60, -10 + 1 / 60],
    [60 - 1 / 60, -10],
  ];
  const GPX = `<?xml version="1.0"?><gpx><wpt lat="1" lon="1"/><trk><trkseg>${points.map(([lat, lon], i) => `<trkpt lat="${lat}" lon="${lon}"><time>${iso(i + 1)}</time></trkpt>`).join("")}</trkseg></trk></gpx>`;
  const NMEA = [
    gga[0],
    gga[0].replace("6000", "6100"),
    rmc,
    gga[1],
    sentence("GPGGA,000000.50,,,,,0,00,,,M,,M,,"),
    `log: ${gga[2]},123`,
  ].join("\r\n");

  it.each([
    [GPX, ["Left out 1 waypoint, and used the track points."]],
    [NMEA, ["Skipped 1 line cut short or with a wrong checksum: line 2.", "Skipped 1 line with no fix: line 5."]],
    [`time,Latitude,Longitude\n${points.map((point, i) => [iso(i + 1), ...point]).join("\n")}`, []],
  ])("become local metres (%#)", async (content, notes) => {
    const series = await read(content);
    expect(series).toMatchObject({times: [0, 1, 2], notes, axis: {label: "Seconds since 2024-03-14 23:59:59"}});
    expectClose(series.values, METRES, 1e-4);
  });

  it("come back as degrees", async () => {
    const estimates = await (await work(GPX, {R: "1e-8", Q: "1e6"})).estimates();
    expectClose(
      estimates.map((row) => [Number(row["latitude filtered"]), Number(row["longitude filtered"])]),
      points,
      1e-10,
    );
  });
});
