import {describe} from "../math/checks.js";
import {ArgumentError} from "../math/errors.js";

export const PATIENCE = 5;
/** For this many readings after a recovery, the gate refuses only one in a row. */
export const WARY_READINGS = 20;
/** Each try at a recovery adds this many times the variance of the try before. */
export const WIDENING = {factor: 4, tries: 40};

/** What a gate remembers. */
export interface GateState {
  /** Readings in a row that were beyond the gate. */
  refused: number;
  /** How many more readings would still count as soon after the last recovery. */
  wary: number;
}

export interface Gate extends GateState {
  readonly isOn: boolean;
  readonly patience: number;
  /** The largest NIS allowed for a reading of so many components. */
  limit(components: number): number;
}

/** The logarithm of the chance that a chi-square variable exceeds x. It stays accurate however far out x is. */
function logTail(x: number, freedom: number): number {
  const root = Math.sqrt(x / 2);
  const isOdd = freedom % 2 === 1;
  // Each part is multiplied by exp(x / 2). An odd count starts from Laplace's continued fraction for erfc.
  let fraction = root;
  for (let k = 2000; isOdd && k > 0; k--) fraction = root + k / 2 / fraction;
  let total = isOdd ? 1 / (Math.sqrt(Math.PI) * fraction) : 0;
  let term = isOdd ? (2 * root) / Math.sqrt(Math.PI) : 1;
  for (let k = isOdd ? 1 : 0; k < freedom; k += 2) {
    total += term;
    term *= x / (k + 2);
  }
  return Math.log(total) - x / 2;
}

/** The NIS of so many components that is as rare as a single one `sigmas` from its prediction. */
export function gateLimit(sigmas: number, components: number): number {
  if (components === 1 || sigmas === Infinity) return sigmas ** 2;
  const rarity = logTail(sigmas ** 2, 1);
  let [low, high] = [sigmas ** 2, (sigmas + 2 * Math.sqrt(components)) ** 2];
  for (let k = 0; k < 60; k++) {
    const middle = (low + high) / 2;
    if (logTail(middle, components) > rarity) low = middle;
    else high = middle;
  }
  return low;
}

export function createGate(sigmas = Infinity, patience = PATIENCE): Gate {
  if (typeof sigmas !== "number" || !(sigmas > 0))
    throw new ArgumentError("gate", `must be a number of standard deviations above 0, not ${describe(sigmas)}`);
  if (!(patience >= 1 && (Number.isInteger(patience) || patience === Infinity)))
    throw new ArgumentError("patience", `must be a whole number from 1 up, or Infinity, not ${describe(patience)}`);
  const limits: number[] = [];
  const limit = (components: number): number => (limits[components] ??= gateLimit(sigmas, components));
  return {isOn: sigmas < Infinity, patience, refused: 0, wary: 0, limit};
}
