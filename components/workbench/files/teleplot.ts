import {linesOf} from "./decode.js";
import {firstLines, splitStamp} from "./serial-stamps.js";
import {checkShape, type Grid, type Row} from "./table.js";
import {emptyTally, report, tally} from "./tally.js";

// Teleplot's lines carry their own times, in milliseconds: ">temp:1000:20.9§°C", or ">pos:3:4:1000|xy" for a point.
// Semicolons part several readings in one line.

interface Point {
  readonly time: string;
  readonly fields: readonly {readonly name: string; readonly value: string}[];
}

const LINE = /^(>?)([^:|]{1,60}):([^§|]+)(?:§([^|]*))?(?:\|(.*))?$/;
const NUMBER = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|nan|inf|ovf)$/i;

/** Undefined unless the whole line is understood. */
function readLine(line: string): {points: Point[]; unit: string} | undefined {
  const [, mark, label, body, unit = "", flags = ""] = LINE.exec(splitStamp(line.trim())[1].trim()) ?? [];
  if (!mark && !/^(?:g|xy|np)\b/.test(flags)) return undefined;
  // A comma after the name says which chart it belongs in.
  const name = label.split(",")[0].trim();
  const names = flags.includes("xy") ? [`${name}_x`, `${name}_y`] : [name];
  const points: Point[] = [];
  for (const reading of body.split(";").filter((each) => each.trim())) {
    const numbers = reading.split(":").map((each) => each.trim());
    const spare = numbers.length - names.length;
    if (spare < 0 || spare > 1 || !numbers.every((each) => NUMBER.test(each))) return undefined;
    const [time = ""] = numbers.splice(names.length > 1 ? names.length : 0, spare);
    points.push({time, fields: names.map((each, i) => ({name: each, value: numbers[i]}))});
  }
  return {points, unit: unit.trim()};
}

/** Lines of one plain value each are left to the reader of names and values. */
export function teleplotGrid(text: string): Grid | undefined {
  const head = firstLines(text).filter((line) => /\d/.test(line));
  const understood = head.flatMap((line) => readLine(line) ?? []);
  const isRich = understood.some(({points, unit}) => unit || points.some(({time, fields}) => time || fields[1]));
  if (!isRich || understood.length < 0.3 * head.length) return undefined;

  const [units, others] = [new Map<string, string>(), emptyTally()];
  const readings: {number: number; time: string; values: Map<string, string>}[] = [];
  let number = 0;
  for (const line of linesOf(text)) {
    number++;
    const read = readLine(line);
    if (!read && line.trim()) tally(others, number, line.trim());
    for (const {time, fields} of read?.points ?? []) {
      // A value with no time of its own belongs with the one before it.
      const open = readings.at(-1);
      const isLater = !!time && !!open?.time && time !== open.time;
      const isNew = !open || isLater || fields.some(({name}) => open.values.has(name));
      const reading = isNew ? {number, time, values: new Map<string, string>()} : open;
      if (isNew) readings.push(reading);
      reading.time ||= time;
      for (const {name, value} of fields) {
        reading.values.set(name, value);
        units.set(name, units.get(name) || (read?.unit ?? ""));
      }
      checkShape(readings.length, units.size + 1);
    }
  }
  const names = [...units.keys()];
  const isTimed = readings.some(({time}) => time);
  return {
    format: ["Teleplot’s lines"],
    rowWord: "row",
    roughRowCount: readings.length,
    separator: "comma",
    names: [
      ...(isTimed ? ["time (ms)"] : []),
      ...[...units].map(([name, unit]) => (unit ? `${name} (${unit})` : name)),
    ],
    isSparse: true,
    notes: report(others, "row", (many) => `Skipped ${many} with no reading in Teleplot’s form`),
    *rows(): Generator<Row> {
      for (const {number, time, values} of readings)
        yield {number, cells: [...(isTimed ? [time] : []), ...names.map((name) => values.get(name) ?? "")]};
    },
  };
}
