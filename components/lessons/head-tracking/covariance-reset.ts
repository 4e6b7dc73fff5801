import {resetCovariance} from "../../filters/multiplicative.js";
import {marginal, nees, type Gaussian} from "../../math/gaussian.js";
import {diagonal} from "../../math/matrix.js";
import {exp, turnBetween} from "../../math/quaternion.js";
import {sampler, seededRandom} from "../../math/random.js";
import {DEGREE} from "../../math/space.js";
import {mean} from "../../math/statistics.js";
import {sequence, type Vector} from "../../math/vector.js";
import type {Params} from "./experiment.js";

// One correction about z, with the doubt left about x and y.

const LONG_SIGMA = 3 * DEGREE;
const SAMPLES = 1500;

export interface ResetCase {
  /** The x and y of the exact turn from the new q to each possible truth, in radians. */
  readonly errors: readonly Vector[];
  /** What the filter believes of them, without the reset and with it, and the mean NEES of each. */
  readonly beliefs: readonly [Gaussian, Gaussian];
  readonly nees: Vector;
}

export function runReset({correction, thinness, seed}: Params): ResetCase {
  const corrected = {x: [0, 0, correction * DEGREE], P: diagonal([LONG_SIGMA ** 2, (LONG_SIGMA / thinness) ** 2, 0])};
  const turns = sequence(SAMPLES, sampler(corrected, seededRandom(seed)));
  const errors = turns.map((turn) => turnBetween(exp(corrected.x), exp(turn)).slice(0, 2));
  const beliefs = [marginal(corrected, [0, 1]), marginal(resetCovariance(corrected), [0, 1])] as const;
  return {errors, beliefs, nees: beliefs.map((belief) => mean(errors.map((error) => nees(belief, error))))};
}
