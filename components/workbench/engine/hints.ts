import type {LocalPlane} from "../../math/geodesy.js";
import {withoutGaps} from "../files/long-arrays.js";
import type {Table} from "../files/table.js";
import {emptyTally, quoted, report, tally} from "../files/tally.js";
import type {Channel} from "./channel.js";
import {guessCoordinates} from "./column-guesses.js";
import {profileOf} from "./profile.js";
import type {Roles} from "./roles.js";

// Things that a file can hold quite legally, and that would still give a senseless result.

const NO_READING_CODES = [-999, -999.9, -999.99, -9999, -99999, 9999, 99999, -32768];

/** Receivers write 0, 0 until they have a fix. This turns those rows into gaps, in place. */
export function dropUnfixed(
  [{values: longitudes}, {values: latitudes}]: readonly Channel[],
  rowNumbers: Uint32Array,
  rowWord: string,
): string[] {
  const found = emptyTally();
  rowNumbers.forEach((number, row) => {
    if (longitudes[row] !== 0 || latitudes[row] !== 0) return;
    tally(found, number);
    longitudes[row] = latitudes[row] = NaN;
  });
  return report(found, rowWord, (count) => `The position is exactly 0, 0 in ${count}, which was taken to mean no fix`);
}

/** MAVLink and PX4 write degrees times ten million, as whole numbers. This turns those into degrees, in place. */
export function scaleWholeDegrees([longitude, latitude]: readonly Channel[]): string[] {
  const isScaled = [longitude, latitude].every(
    ({name, values}) => /(?:^|[._])(?:lat|lon|lng)$|e7$/i.test(name) && values.every((value) => !(value % 1)),
  );
  if (!isScaled || !latitude.values.some((value) => Math.abs(value) > 9e7)) return [];
  for (const {values} of [longitude, latitude]) values.forEach((value, row) => (values[row] = value / 1e7));
  return ["The latitude and longitude are large whole numbers, which were taken as degrees times ten million."];
}

/** A code such as −999, if no other reading comes even half-way to it. It may be real, so it is only pointed out. */
function codeAdvice({name, values}: Channel): string[] {
  const isNear = (value: number, code: number): boolean => value !== code && value / code > 0.5;
  const {least, most} = profileOf({values});
  const code = NO_READING_CODES.find(
    (each) => each >= least && each <= most && values.includes(each) && !values.some((value) => isNear(value, each)),
  );
  return code === undefined
    ? []
    : [
        `${quoted(name)} holds ${code}. If that is a code for no reading, empty those cells, or set the gate and press Fit.`,
      ];
}

function wrapsRound({values, period}: Channel): boolean {
  const {least, most} = profileOf({values});
  if (period > 0 || most - least <= 330 || ![0, -180].some((low) => least >= low && most <= low + 360)) return false;
  return withoutGaps(values).some((value, k, known) => k > 0 && Math.abs(value - known[k - 1]) > 330);
}

export function adviceOn(
  {outputs, plane}: {outputs: readonly Channel[]; plane?: LocalPlane},
  table: Table,
  roles: Roles,
): string[] {
  const usesDegrees = !plane && guessCoordinates(table)?.some((column) => roles.get(column) === "values");
  return [
    ...(plane ? [] : outputs.filter(wrapsRound)).map(
      ({name}) => `${quoted(name)} leaps by nearly 360. If it is an angle, mark it as one above.`,
    ),
    ...outputs.flatMap(codeAdvice),
    ...(usesDegrees ? ["These data hold positions. To filter them in metres, choose the model “2-D track”."] : []),
  ];
}
