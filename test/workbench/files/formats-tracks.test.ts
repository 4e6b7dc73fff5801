import {zipSync} from "fflate";
import {describe, expect, it} from "vitest";
import {secondsAt, tableOf, understood} from "../../support/formats.js";
import {expectClose} from "../../support/numeric.js";
import {bytesOf, work} from "../../support/workbench.js";

const START = secondsAt("2024-03-04T12:00");
const SECONDS = [0, 1, 3, 4, 8, 9];
const walk = (from = 0, north = 45) =>
  SECONDS.map((t) => ({
    unix: START + from + t,
    time: new Date(1000 * (START + from + t)).toISOString(),
    lat: north + t / 8192,
    lon: 7 + t / 4096,
    ele: 100.125 + t,
  }));
const WALK = walk();
const HALVES = [WALK.slice(0, 3), WALK.slice(3)];
const each = (items, write) => items.map(write).join("");
const timesOf = (fixes) => fixes.map(({time}) => time);
const line = (fixes) => fixes.map(({lon, lat, ele}) => [lon, lat, ele]);
const feature = (type, coordinates, properties = {}) => ({type: "Feature", properties, geometry: {type, coordinates}});
const collection = (features, more) => JSON.stringify({type: "FeatureCollection", features, ...more});
const points = (fixes, properties) => fixes.map((fix) => feature("Point", line([fix])[0], properties(fix)));
const kml = (body) => `<kml xmlns="k" xmlns:gx="g"><Document>${body}</Document></kml>`;
const gxTrack = (fixes) =>
  `<gx:Track>${each(fixes, ({time}) => `<when>${time}</when>`)}${each(line(fixes), (at) => `<gx:coord>${at.join(" ")}</gx:coord>`)}</gx:Track>`;
const kmlLine = (fixes, comma = ",") =>
  `<LineString><coordinates>\n${each(line(fixes), (at) => `${at.join(comma)} `)}</coordinates></LineString>`;
const placemarks = (fixes, when) =>
  each(fixes, (fix) => `<Placemark>${when(fix)}<Point><coordinates>${line([fix])}</coordinates></Point></Placemark>`);
const stamp = ({time}) => `<TimeStamp><when>${time}</when></TimeStamp>`;
const steps = WALK.slice(1).map((fix, i) => [WALK[i], fix]);

/** Each takes tracks, which are lists of segments. */
const WRITERS = {
  GPX: (tracks) =>
    `<gpx>${each(tracks, (segments, i) => `<trk><name>N${i}</name>${each(segments, (fixes) => `<trkseg>${each(fixes, ({lat, lon, ele, time}) => `<trkpt lat="${lat}" lon="${lon}"><ele>${ele}</ele><time>${time}</time></trkpt>`)}</trkseg>`)}</trk>`)}</gpx>`,
  TCX: (tracks) =>
    `<TrainingCenterDatabase><Activities>${each(tracks, (laps, i) => `<Activity><Id>N${i}</Id>${each(laps, (fixes) => `<Lap><DistanceMeters>9</DistanceMeters><Track>${each(fixes, ({lat, lon, ele, time}) => `<Trackpoint><Time>${time}</Time><Position><LatitudeDegrees>${lat}</LatitudeDegrees><LongitudeDegrees>${lon}</LongitudeDegrees></Position><AltitudeMeters>${ele}</AltitudeMeters></Trackpoint>`)}</Track></Lap>`)}<Creator><Name>Watch</Name></Creator></Activity>`)}</Activities></TrainingCenterDatabase>`,
  KML: (tracks) =>
    kml(
      each(
        tracks,
        (segments, i) =>
          `<Placemark><name>N${i}</name><gx:MultiTrack>${each(segments, gxTrack)}</gx:MultiTrack></Placemark>`,
      ),
    ),
  GeoJSON: (tracks) =>
    collection(
      tracks.map((segments, i) =>
        feature("MultiLineString", segments.map(line), {name: `N${i}`, coordTimes: segments.map(timesOf)}),
      ),
    ),
};

async function expectWalk(content, {isTimed = true} = {}) {
  const read = await understood(content);
  expect(read).toMatchObject({
    rows: 6,
    used: `${isTimed ? "time," : ""}latitude,longitude`,
    times: isTimed ? SECONDS : [],
  });
  expect(["longitude", "latitude", "elevation"].map(read.column)).toEqual(
    [0, 1, 2].map((at) => line(WALK).map((fix) => fix[at])),
  );
  return read;
}

describe.each(Object.entries(WRITERS))("%s", (_, write) => {
  it("keeps the segments of one track joined", async () =>
    expect(await expectWalk(write([HALVES]))).toMatchObject({start: START, tracks: undefined, notes: []}));

  it("offers tracks that run at the same time, and never mixes them", async () => {
    const content = write([[walk(0, 46).slice(1)], HALVES]);
    expect(await expectWalk(content)).toMatchObject({tracks: ["N1", "N0"], notes: [expect.stringContaining("“N1”")]});
    const other = await understood(content, {track: "N0"});
    expect(other).toMatchObject({rows: 5, tracks: ["N0", "N1"], notes: []});
    expect(Math.min(...other.column("latitude"))).toBeGreaterThan(46);
  });

  it("joins tracks that lead into one another, and still offers each", async () =>
    expect((await expectWalk(write([[HALVES[1]], [HALVES[0]]]))).tracks).toEqual(["All 2 tracks in turn", "N0", "N1"]));

  it("joins journeys that lie far apart only if asked", async () => {
    const content = write([[WALK], [walk(86_400, 50)]]);
    expect((await expectWalk(content)).tracks).toEqual(["N0", "All 2 tracks in turn", "N1"]);
    expect((await understood(content, {track: "All 2 tracks in turn"})).rows).toBe(12);
  });
});

it.each(
  Object.entries({
    "coordinateProperties.times": collection([
      feature("LineString", line(WALK), {coordinateProperties: {times: timesOf(WALK)}}),
    ]),
    "a list of Unix milliseconds": JSON.stringify(
      feature("MultiPoint", line(WALK), {time: WALK.map(({unix}) => 1000 * unix)}),
    ),
    "one list for several segments": collection([
      feature("MultiLineString", HALVES.map(line), {timestamps: timesOf(WALK)}),
    ]),
    "a fourth coordinate": JSON.stringify({
      type: "LineString",
      coordinates: WALK.map((fix) => [...line([fix])[0], fix.unix]),
    }),
    "types in the wrong case": WRITERS.GeoJSON([HALVES]).replace(/"type":"\w+"/g, (type) => type.toLowerCase()),
    "a moving feature": JSON.stringify({
      type: "Feature",
      temporalGeometry: {type: "MovingPoint", datetimes: timesOf(WALK), coordinates: line(WALK)},
    }),
    "a collection of geometries": collection([
      {
        type: "Feature",
        properties: {times: timesOf(WALK)},
        geometry: {
          type: "GeometryCollection",
          geometries: HALVES.map((fixes) => ({type: "LineString", coordinates: line(fixes)})),
        },
      },
    ]),
    "timed points": collection(points(WALK, ({time}) => ({updated: "2025-01-01T00:00:00Z", recorded_at: time}))),
    "points with a date and a clock": collection(
      points(WALK, ({time}) => ({day: time.slice(0, 10), clock: time.slice(11, 19)})),
    ),
    "points beside their line": collection([
      feature("LineString", line(WALK)),
      ...points(WALK, ({unix}) => ({timestamp: unix})),
    ]),
    "a sequence of points": each(
      points(WALK, ({time}) => ({time})),
      (point) => `\x1e${JSON.stringify(point)}\n`,
    ),
    "points within a reply": `{"codes": [1, 2], "track": ${collection(points(WALK, ({time}) => ({time})))}}`,
    "steps with a start and an end": collection(
      steps.map((step) => feature("LineString", line(step), {to: step[1].time, from: step[0].time})),
    ),
    "KML placemarks with stamps": kml(placemarks(WALK, (fix) => stamp(fix) + `<LookAt>${stamp(WALK[0])}</LookAt>`)),
    "KML placemarks with spans": kml(placemarks(WALK, ({time}) => `<TimeSpan><begin>${time}</begin></TimeSpan>`)),
    "KML placemarks with data": kml(
      placemarks(WALK, ({time}) => `<ExtendedData><Data name="utc"><value>${time}</value></Data></ExtendedData>`),
    ),
    "KML steps": kml(
      each(
        steps,
        (step) =>
          `<Placemark><TimeSpan><begin>${step[0].time}</begin><end>${step[1].time}</end></TimeSpan>${kmlLine(step)}</Placemark>`,
      ),
    ),
    "a KML track between a start and a finish": kml(
      `${placemarks([WALK[0], WALK[5]], stamp)}<Placemark>${gxTrack(WALK)}</Placemark>`,
    ),
    "KMZ with pictures": zipSync({
      ...Object.fromEntries([..."abcdef"].map((name) => [`files/${name}.png`, new Uint8Array(9000)])),
      "doc.kml": bytesOf(WRITERS.KML([HALVES])),
    }),
    "GPX that quotes a sentence": `<!-- $GPGGA,120000, <b> -->${WRITERS.GPX([HALVES])}`,
  }),
)("finds the times in %s", (_, content) => expectWalk(content));

it.each(
  Object.entries({
    "a KML line": kml(`<Placemark>${kmlLine(WALK, ", ")}</Placemark>${placemarks([WALK[0], WALK[5]], stamp)}`),
    "a line beside a timed landmark": collection([
      ...points([WALK[2]], ({time}) => ({time})),
      feature("LineString", line(WALK)),
    ]),
    "an outline": collection([feature("Polygon", [line(WALK)])]),
    "a line whose fourth coordinate is no time": collection([
      feature(
        "LineString",
        line(WALK).map((at, i) => [...at, 120 + (i % 3)]),
      ),
    ]),
  }),
)("counts the rows of %s", (_, content) => expectWalk(content, {isTimed: false}));

it("tells apart the points of two vehicles, and segments that run together", async () => {
  const mixed = (field) =>
    WALK.flatMap((fix, i) => [
      ...points([fix], ({time}) => ({time, [field]: "A"})),
      ...points([walk(0, 46)[i]], ({time}) => ({time, [field]: "B"})),
    ]);
  for (const field of ["device_id", "who"])
    expect((await expectWalk(collection(mixed(field)))).tracks).toEqual([`${field} A`, `${field} B`]);
  expect((await expectWalk(WRITERS.GPX([[WALK, walk(0, 46)]]))).tracks).toEqual(["N0, part 1", "N0, part 2"]);
});

it("keeps a set-up that names the fields of GeoJSON points by their paths", async () => {
  const content = collection(points(WALK, ({time, unix}) => ({seen: time, depth: unix % 7})));
  const setup = {time: "properties.seen", values: "properties.depth,geometry.coordinates.2"};
  const {table, notices} = await work(content, setup);
  expect(table.columns.filter(({role}) => role).map(({name}) => name)).toEqual(["time", "elevation", "depth"]);
  expect(notices).toEqual([]);
});

it("never pairs lists of different lengths", async () => {
  const content = collection([feature("LineString", line(WALK), {times: timesOf(WALK).slice(1)})]);
  expect((await expectWalk(content, {isTimed: false})).notes).toEqual([
    "Left out “times”, which gives 5 times for 6 positions.",
  ]);
  await expect(tableOf(WRITERS.KML([[WALK]]).replace(/<when>.*?<\/when>/, ""))).rejects.toThrow(
    "5 times but 6 positions",
  );
});

it("reads GeoJSON in a map projection", async () => {
  const inSystem = (code, coordinates) =>
    understood(
      collection([feature("LineString", coordinates)], {crs: {properties: {name: `urn:ogc:def:crs:EPSG::${code}`}}}),
    );
  // On the sphere of Web Mercator, 45° north lies at R ln(1 + √2).
  const [x, y] = [Math.PI / 18, Math.log(1 + Math.SQRT2)].map((radians) => 6_378_137 * radians);
  const coordinates = [
    [x, y],
    [x + 5, y + 9],
    [x + 7, y + 3],
  ];
  const {column} = await inSystem(3857, coordinates);
  expectClose([column("longitude")[0], column("latitude")[0]], [10, 45], 1e-12);
  expect((await inSystem(32632, coordinates)).used).toBe("northing,easting");
});

it("filters the heart rate of an indoor session", async () => {
  const content = WRITERS.TCX([HALVES]).replace(
    /<Position>.*?<AltitudeMeters>(\d+).*?<\/AltitudeMeters>/g,
    "<HeartRateBpm><Value>$1</Value></HeartRateBpm>",
  );
  const read = await understood(content.replace("<Value>103", "<Value>90"));
  expect(read.used).toBe("time,heart rate");
  expect(read.column("heart rate")).toEqual([100, 101, 90, 104, 108, 109]);
});

it.each([
  kml(`<Placemark><LineString><coordinates>${"1,2 ".repeat(2_000_001)}</coordinates></LineString></Placemark>`),
  `{"type":"LineString","coordinates":[${"[1,2],".repeat(2_000_000)}[1,2]]}`,
])("holds a track to the limit of rows (%#)", (content) => expect(tableOf(content)).rejects.toThrow("2 million rows"));
