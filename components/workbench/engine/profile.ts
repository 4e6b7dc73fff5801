import type {Column} from "../files/table.js";

/** How a column's numbers move from row to row, leaving out its gaps. */
export interface Profile {
  readonly count: number;
  readonly least: number;
  readonly most: number;
  readonly rises: number;
  readonly falls: number;
  readonly risesOfOne: number;
  readonly isWhole: boolean;
}

const profiles = new WeakMap<Float64Array, Profile>();

export function profileOf({values}: Pick<Column, "values">): Profile {
  const known = profiles.get(values);
  if (known) return known;
  let [count, least, most, rises, falls, risesOfOne, isWhole, before] = [0, Infinity, -Infinity, 0, 0, 0, true, NaN];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    count++;
    if (value < least) least = value;
    if (value > most) most = value;
    if (value > before) rises++;
    if (value < before) falls++;
    if (value - before === 1) risesOfOne++;
    isWhole &&= Number.isInteger(value);
    before = value;
  }
  const profile = {count, least, most, rises, falls, risesOfOne, isWhole};
  profiles.set(values, profile);
  return profile;
}

/** The value that has this share of the others below it. NaN if there are none. */
export function quantileOf(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * values.length)] ?? NaN;
}

const STEPS_SAMPLED = 2000;

/** The usual size of the first steps that are not zero, and whether most of them are near it. */
export function cadenceOf({values}: Pick<Column, "values">): {step: number; isSteady: boolean} {
  const steps: number[] = [];
  for (let row = 0, before = NaN; row < values.length && steps.length < STEPS_SAMPLED; row++) {
    if (Math.abs(values[row] - before) > 0) steps.push(Math.abs(values[row] - before));
    if (!Number.isNaN(values[row])) before = values[row];
  }
  const [low, step, high] = [0.25, 0.5, 0.75].map((share) => quantileOf(steps, share));
  return {step, isSteady: steps.length >= 3 && high - low <= 0.3 * step};
}
