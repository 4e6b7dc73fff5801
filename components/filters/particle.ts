import {checkVector} from "../math/checks.js";
import {ArgumentError} from "../math/errors.js";
import {checkGaussian, logDensity, type Gaussian} from "../math/gaussian.js";
import {weightedOuter, zeroArray} from "../math/matrix.js";
import {sampler, type Random} from "../math/random.js";
import {euclidean} from "../math/space.js";
import type {NoisyProcess, Sensor} from "../math/state-space.js";
import {weightsFromLogs} from "../math/statistics.js";
import {dot, minus, sequence, weightedSum, type Vector} from "../math/vector.js";

// The bootstrap particle filter.

/** Guesses at the state, with weights that sum to 1. */
export interface Particles {
  readonly states: readonly Vector[];
  readonly weights: Vector;
}

const evenly = (states: readonly Vector[]): Particles => ({states, weights: states.map(() => 1 / states.length)});

export function scatter(belief: Gaussian, count: number, random: Random): Particles {
  checkGaussian(belief);
  if (!Number.isInteger(count) || count < 1)
    throw new ArgumentError("count", `must be a whole number, at least 1, not ${count}`);
  return evenly(sequence(count, sampler(belief, random)));
}

/** Predict: every particle takes its own random step. */
export function move({states, weights}: Particles, {f, Q}: NoisyProcess, random: Random): Particles {
  const noise = sampler({x: zeroArray(Q.rows), P: Q}, random);
  return {states: states.map((state) => f(state, noise())), weights};
}

/** Correct: every weight is multiplied by the likelihood of the reading. No particle moves. */
export function weigh({states, weights}: Particles, z: Vector, {h, R, space = euclidean}: Sensor): Particles {
  checkVector("z", z, R.rows);
  const logLikelihood = logDensity(R, "R");
  const logs = states.map((state, i) => Math.log(weights[i]) + logLikelihood(space.minus(z, h(state))));
  return {states, weights: weightsFromLogs(logs)};
}

/** How many equally weighted particles these are worth. */
export function effectiveSize({weights}: Particles): number {
  return 1 / dot(weights, weights);
}

/** Systematic resampling: evenly spaced pointers along the stacked weights, from one random offset. */
export function resample({states, weights}: Particles, random: Random): Particles {
  const offset = random.uniform();
  let [index, reach] = [0, weights[0]];
  return evenly(
    states.map((_, i) => {
      while (reach < (i + offset) / states.length && index < states.length - 1) reach += weights[++index];
      return states[index];
    }),
  );
}

export function particleMoments({states, weights}: Particles): Gaussian {
  const x = weightedSum(states, weights);
  const offsets = states.map((state) => minus(state, x));
  return {x, P: weightedOuter(offsets, offsets, weights)};
}
