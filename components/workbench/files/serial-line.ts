import {splitStamp} from "./serial-stamps.js";

// One line of a microcontroller's output, such as "Temp: 21.5 °C, Accel x=0.1 y=0.2".

export interface Field {
  readonly name: string;
  readonly value: string;
  readonly unit: string;
  readonly isNumber: boolean;
}

export interface SerialLine {
  readonly stamp: string;
  readonly fields: readonly Field[];
  /** The first text that holds a number and is in no field. */
  readonly unread?: string;
}

const LONGEST_LINE = 4000;
const GAP = /[\s,;|>{}()[\]*&/]*/y;
const NAME = /"?([\p{L}_][^:=,;|\t"]{0,60}?)"?\s*(?::=?|=>?)[ \t]*/uy;
const NESTED = /[\p{L}_][\p{L}\d_]*\s*[:=]/uy;
const TIME =
  /(?:\d{4}[-/]\d\d[-/]\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d+)?Z?)?|\d\d?:\d\d:\d\d(?:\.\d+)?|\d\d?\/\d\d?\/\d{4})/y;
const numberWith = (mark: string): RegExp =>
  new RegExp(
    String.raw`[-+−]?(?:\d+(?:${mark}\d+)?|\.\d+)(?:e[-+]?\d+)?(?!\d|\.\d|x[\da-f])|-?(?:nan|inf|ovf)\b`,
    "iy",
  );
const NUMBERS = {point: numberWith("\\."), comma: numberWith("[.,]")};
const ADDRESS = /(?:[\da-f]{2}:){5}[\da-f]{2}/iy;
const WORD = /[^\s,;|]*/y;
/** The digits in "DHT22" and "v5.1" are part of a word. */
const LOOSE_NUMBER = /(?<![\p{L}\d_]|\d\.)\d/u;
const NEXT_COLON = /:(?=[-+]?\.?\d)/y;
const UNIT_TEXT = String.raw`[\p{L}%°*][\p{L}\d%°/^²³]{0,11}`;
/** A unit touches its number, or is the last word before a separator, or is well known. Any other word begins a name. */
const UNIT = new RegExp(
  String.raw`(?:${UNIT_TEXT}(?=$|[\s,;|)])| (?:deg(?:rees)? [CF]\b|${UNIT_TEXT}(?= *(?:$|[,;|\t)])| {2}| [-+]?\d)|(?:[%°*]\S{0,3}|\S{1,5}\/\S{1,4}|[kmcµu]?(?:[mgsVAWNT]|Hz|Pa)|[CFK]|hPa|m?bar|ppm|lux|lx|rpm|deg|rad|dps|dBm?|in)(?= )))(?!\s*[:=])`,
  "uy",
);
/** ESP-IDF begins a line with its level, the milliseconds since boot, and a tag. */
const ESP_PREFIX = /^[IWEDV] \((\d+)\) [^:]{1,30}: /;

export function readSerialLine(line: string, decimal: keyof typeof NUMBERS): SerialLine {
  const [stamp, text] = splitStamp(line.slice(0, LONGEST_LINE).trim());
  const fields: Field[] = [];
  let at = 0;
  let unread = line.slice(LONGEST_LINE).match(/\d.{0,40}/)?.[0];
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }
  function peek(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    return pattern.test(text);
  }
  function takeValues(): Omit<Field, "name">[] {
    const values = [];
    for (;;) {
      const token = take(ADDRESS) ?? take(TIME);
      const value = (token ?? take(NUMBERS[decimal]))?.[0];
      if (value === undefined) return values;
      values.push({value, unit: token ? "" : (take(UNIT)?.[0].trim().replace("*", "°") ?? ""), isNumber: !token});
      if (!take(NEXT_COLON)) take(GAP);
    }
  }
  function add(name: string, values: readonly Omit<Field, "name">[]): void {
    // Several numbers under one name are its components, unless their units tell them apart.
    const isVector = name && values.length > 1 && !(values[0].unit && values[0].unit !== values[1].unit);
    values.forEach((value, i) => {
      const wanted = isVector ? `${name} ${i + 1}` : i > 0 && name ? `${name} ${value.unit || i + 1}` : name;
      let unique = wanted;
      for (let n = 2; fields.some((field) => field.name === unique); n++) unique = `${wanted} ${n}`;
      fields.push({...value, name: unique});
    });
  }

  const esp = ESP_PREFIX.exec(text);
  if (esp) add("time", [{value: esp[1], unit: "ms", isNumber: true}]);
  at = esp?.[0].length ?? 0;
  take(GAP);
  add("", takeValues());
  let group = "";
  while (at < text.length) {
    const written = take(NAME)?.[1].trim();
    if (written === undefined) {
      const word = take(WORD)?.[0];
      if (!word) at++;
      else if (LOOSE_NUMBER.test(word)) unread ??= word;
    } else if (peek(NESTED) && !peek(ADDRESS)) {
      group = written;
    } else {
      // In "Rotation X: 1, Y: 2" the first word belongs to both.
      const [, lead, axis] = /^(?:(.+)[ _])?([xyzw])$/i.exec(written) ?? [];
      group = lead ?? group;
      take(/[([]\s*/y);
      const values = takeValues();
      const name = axis && !lead && group ? `${group} ${written}` : written;
      add(name, values.length > 0 ? values : [{value: take(WORD)?.[0] ?? "", unit: "", isNumber: false}]);
    }
    take(GAP);
  }
  return {stamp, fields, unread};
}
