import {parseUnsafeNmeaSentence} from "nmea-simple";
import {DAY, writeTime} from "./dates.js";
import {countLines, linesOf} from "./decode.js";
import {checkShape, FileError, type Cell, type Grid, type Pause} from "./table.js";
import {emptyTally, report, tally} from "./tally.js";

interface Fix {
  readonly line: number;
  readonly clock: number;
  /** The latest full date and time that the receiver had given. */
  readonly near?: number;
  readonly cells: readonly Cell[];
}

/** Loggers often write their own stamp before or after a sentence. */
const SENTENCE = /\$[A-Z]{2}(GGA|RMC),[^$*]*(\*[\da-fA-F]{2})?/;
const FEWEST_FIELDS: Record<string, number> = {GGA: 15, RMC: 12};
const POSITION = /,\d+\.\d+,[NS],\d+\.\d+,[EW],/;

/** Positions from GGA sentences, dated by the RMC sentences around them; or from RMC, if there is no GGA. */
export async function nmeaGrid(text: string, pause: Pause): Promise<Grid> {
  const fixes: Record<string, Fix[]> = {GGA: [], RMC: []};
  const [damaged, unfixed] = [emptyTally(), emptyTally()];
  const total = countLines(text);
  let line = 0;
  let near: number | undefined;
  for (const content of linesOf(text)) {
    if (++line % 4096 === 0) await pause(line / total);
    const [sentence, kind, checksum] = SENTENCE.exec(content) ?? [];
    if (!sentence) continue;
    const fields = sentence.split(",");
    const packet = fields.length >= FEWEST_FIELDS[kind] ? parseUnsafeNmeaSentence(sentence.trim()) : undefined;
    const [, hours, minutes, seconds] = (/^(\d\d)(\d\d)(\d\d(?:\.\d*)?)$/.exec(fields[1]) ?? []).map(Number);
    const clock = 3600 * hours + 60 * minutes + seconds;
    const isUsable = POSITION.test(sentence) && !Number.isNaN(clock);
    if (!packet || (checksum && !packet.chxOk)) tally(damaged, line);
    else if (isUsable && packet.sentenceId === "GGA" && packet.fixType !== "none") {
      fixes.GGA.push({line, clock, near, cells: [packet.latitude, packet.longitude, fields[9]]});
    } else if (isUsable && packet.sentenceId === "RMC" && packet.status === "valid") {
      if (/^\d{6}$/.test(fields[9])) near = packet.datetime.getTime() / 1000;
      fixes.RMC.push({line, clock, near, cells: [packet.latitude, packet.longitude, ""]});
    } else tally(unfixed, line);
    checkShape(fixes[kind].length, 4);
  }

  const kind = fixes.GGA.length > 0 ? "GGA" : "RMC";
  if (fixes[kind].length === 0)
    throw new FileError("is NMEA, but has no GGA or RMC sentence with a fix and a correct checksum");
  const earliest = fixes.RMC.find((fix) => fix.near !== undefined)?.near;
  const timeOf = ({clock, near: date = earliest}: Fix): string =>
    date === undefined ? writeTime(clock, "clock") : writeTime(clock + DAY * Math.round((date - clock) / DAY), "date");
  return {
    format: [`NMEA, positions from ${kind} sentences`],
    rowWord: "line",
    roughRowCount: fixes[kind].length,
    names: ["time", "latitude (°)", "longitude (°)", "altitude (m)"],
    *rows() {
      for (const fix of fixes[kind]) yield {number: fix.line, cells: [timeOf(fix), ...fix.cells]};
    },
    notes: [
      ...report(damaged, "line", (count) => `Skipped ${count} cut short or with a wrong checksum`),
      ...report(unfixed, "line", (count) => `Skipped ${count} with no fix`),
    ],
  };
}
