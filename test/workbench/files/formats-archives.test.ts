import fc from "fast-check";
import {gzipSync, Zip, ZipPassThrough, zipSync} from "fflate";
import {expect, it} from "vitest";
import {FileError} from "../../../components/workbench/files/table.js";
import {sentence, tableOf, understood, workbook} from "../../support/formats.js";
import {bytesOf} from "../../support/workbench.js";

const ROWS = [
  ["t", "x"],
  [0, 1.5],
  [1, 4],
  [3, 2.5],
];
const CSV = bytesOf(ROWS.map((row) => `${row}\n`).join(""));
const BOOK = workbook([{rows: ROWS}]);
const joined = (...parts) => Buffer.concat(parts);

function tar(files) {
  const blocks = files.flatMap(([name, content, type = "0"]) => {
    const header = Buffer.alloc(512);
    for (const [at, text] of [
      [0, name],
      [124, content.length.toString(8)],
      [156, type],
      [257, "ustar"],
    ])
      header.write(text, at);
    return [header, content, Buffer.alloc(-content.length & 511)];
  });
  return joined(...blocks, Buffer.alloc(1024));
}

/** Written as a stream, so that the sizes follow the content. */
function streamedZip(name, content) {
  const chunks = [];
  const [zip, file] = [new Zip((_, chunk) => chunks.push(chunk)), new ZipPassThrough(name)];
  zip.add(file);
  file.push(content, true);
  zip.end();
  return joined(...chunks);
}

function changed(bytes, at, value = bytes.at(at) ^ 1) {
  return Uint8Array.from(bytes).fill(value, at, at + 1);
}

it.each(
  Object.entries({
    gzip: gzipSync(CSV, {filename: "log.csv"}),
    "gzip in members, one of them empty": joined(
      ...[CSV.slice(0, 7), CSV.slice(7), CSV.slice(0, 0)].map((part) => gzipSync(part)),
    ),
    "gzip padded with zeros": joined(gzipSync(CSV), Buffer.alloc(40_000)),
    "gzip twice": gzipSync(gzipSync(CSV)),
    "JSON in gzip": gzipSync(bytesOf(JSON.stringify(ROWS))),
    "a workbook in gzip": gzipSync(BOOK),
    "a zip in gzip": gzipSync(zipSync({"a.csv": CSV})),
    "gzip in a zip": zipSync({"a.csv.gz": gzipSync(CSV)}),
    "a zip in a zip": zipSync({"a.zip": zipSync({"a.csv": CSV})}),
    "a path that begins with a dot": zipSync({"./logs/a.csv": CSV, "./.hidden": bytesOf("1,2\n".repeat(50))}),
    "a stored workbook": zipSync({"a.xlsx": BOOK}, {level: 0}),
    "a stored workbook in a streamed zip": streamedZip("a.xlsx", BOOK),
    "tar.gz": gzipSync(
      tar([
        ["logs/", CSV.slice(0, 0), "5"],
        ["logs/._a.csv", BOOK],
        ["logs/a.csv", CSV],
      ]),
    ),
  }),
)("opens %s", async (_, content) => {
  const read = await understood(content);
  expect([read.used, read.times, read.column("x")]).toEqual(["t,x", [0, 1, 3], [1.5, 4, 2.5]]);
});

it("reads gzip whose members end anywhere in a chunk", async () => {
  const rows = Array.from({length: 1200}, (_, k) => [k, Math.round(1e6 * Math.sin(k))]);
  const content = joined(...[["t", "x"], ...rows].map((row) => gzipSync(bytesOf(`${row}\n`))));
  expect([...(await tableOf(content)).columns[1].values]).toEqual(rows.map(([, x]) => x));
});

it("offers the files of a tar by their long names", async () => {
  const name = `${"deep/".repeat(30)}b.csv`;
  const content = tar([
    ["a.csv", CSV],
    ["././@LongLink", bytesOf(name), "L"],
    ["deep", bytesOf("t,y\n0,1\n1,3")],
  ]);
  expect(await understood(content, {part: name})).toMatchObject({used: "t,y", parts: [name, "a.csv"]});
});

const MEGABYTE = gzipSync(new Uint8Array(1e6));
const ZIP = Buffer.from(zipSync({"a.csv": CSV, "b.csv": CSV.slice(0, 14)}, {level: 0}));
it.each([
  ["damaged or cut short", gzipSync(CSV).slice(0, -12)],
  ["damaged or cut short", gzipSync(CSV).slice(0, -8)],
  ["checksum is wrong", changed(gzipSync(CSV), -6)],
  ["checksum is wrong", joined(changed(gzipSync(CSV), -6), gzipSync(CSV))],
  ["damaged or cut short", joined(gzipSync(CSV), gzipSync(CSV).slice(0, 14))],
  ["checksum of a.csv is wrong", changed(ZIP, ZIP.indexOf("1.5"))],
  ["cut short", tar([["a.csv", CSV]]).subarray(0, 520)],
  ["100 MB once unpacked", joined(...new Array(5000).fill(MEGABYTE))],
  ["2 million rows", gzipSync(bytesOf("1,2\n".repeat(2_001_000)))],
  ["packed too many times", [1, 2, 3, 4, 5].reduce((bytes) => gzipSync(bytes), CSV)],
  ["with a password", changed(zipSync({a: CSV}), -22 - 47 + 8, 1)],
  ["xlsb", zipSync({"xl/workbook.bin": CSV})],
  ["bzip2", "BZh91AY&SY1,2"],
])("refuses a file, saying “%s”", (message, content) => expect(tableOf(content)).rejects.toThrow(message));

it("gives a table or a clear error for any damage to a structured file", async () => {
  const when = "2024-03-04T12:00:00Z";
  const good = [
    gzipSync(CSV),
    tar([["a.csv", CSV]]),
    ZIP,
    `<kml><Folder><Placemark><Track><when>${when}</when><coord>1 2 3</coord></Track><Point><coordinates>1,2</coordinates></Point></Placemark></Folder></kml>`,
    `{"type":"Feature","properties":{"times":["${when}",5]},"geometry":{"type":"MultiLineString","coordinates":[[[1,2],[3,4]]]}}`,
    '{"columns":["x"],"index":[[1e12,"a"],[2e12,"b"]],"data":[[1],[2]]}',
    [
      sentence("GPZDA,235959,04,03,2024,,"),
      "$GPGLL,4500.0,N,00700.0,E,235959,A",
      "$GPGLL,4500.0,N,00700.0,E,000001,A",
    ].join("\n"),
  ].map(bytesOf);
  const damaged = fc
    .tuple(fc.constantFrom(...good), fc.array(fc.tuple(fc.nat(), fc.nat(255)), {minLength: 1, maxLength: 3}))
    .map(([bytes, edits]) => edits.reduce((copy, [at, value]) => changed(copy, at % copy.length, value), bytes));
  const word = fc.constantFrom(
    ..."type Feature LineString Point Polygon FeatureCollection features geometry coordinates properties times columns index data name schema fields primaryKey 0 1 1e12 (1,'a') PT1S".split(
      " ",
    ),
  );
  const shaped = fc
    .anything({key: word, values: [word, fc.integer(), fc.constant(null)], maxDepth: 4})
    .map((value) => JSON.stringify(value));
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.oneof(damaged, shaped), async (content) => {
      const outcome = await tableOf(content).catch((error) => error);
      if (outcome instanceof Error && !(outcome instanceof FileError)) throw outcome;
      outcomes.add(outcome instanceof FileError);
    }),
    {seed: 1, numRuns: 2000},
  );
  expect(outcomes.size).toBe(2);
});
