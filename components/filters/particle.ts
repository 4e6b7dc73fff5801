import {checkVector, describe} from "../math/checks.js";
import {ArgumentError} from "../math/errors.js";
import {checkGaussian, logDensity, within, type Gaussian} from "../math/gaussian.js";
import {weightedOuter, zeroArray} from "../math/matrix.js";
import {sampler, type Random} from "../math/random.js";
import {euclidean, sizesAt, type Space} from "../math/space.js";
import type {NoisyProcess, Sensor} from "../math/state-space.js";
import {normaliseLogs, weightsFromLogs} from "../math/statistics.js";
import {dot, sequence, type Vector} from "../math/vector.js";

// The bootstrap particle filter.

/** Guesses at the state, with weights that sum to 1. */
export interface Particles {
  readonly states: readonly Vector[];
  readonly weights: Vector;
  /** The weights' logarithms, which outlast a weight that is too small to represent. */
  readonly logWeights?: Vector;
  readonly space?: Space;
}

function evenly(states: readonly Vector[], space?: Space): Particles {
  return {states, weights: states.map(() => 1 / states.length), ...(space && {space})};
}

/** A caller may have changed a weight since its logarithm was kept, so that is used only where both are tiny. */
function logWeight({weights, logWeights}: Particles, i: number): number {
  return logWeights && weights[i] < 1e-300 && logWeights[i] < Math.log(1e-300) ? logWeights[i] : Math.log(weights[i]);
}

export function scatter(belief: Gaussian, count: number, random: Random): Particles {
  checkGaussian(belief);
  if (!Number.isInteger(count) || count < 1)
    throw new ArgumentError("count", `must be a whole number, at least 1, not ${describe(count)}`);
  const {x, P, space} = belief;
  const step = sampler({x: zeroArray(P.rows), P}, random);
  return evenly(
    sequence(count, () => (space ?? euclidean).plus(x, step())),
    space,
  );
}

/** Predict: every particle takes its own random step. */
export function move(particles: Particles, {f, Q}: NoisyProcess, random: Random): Particles {
  const noise = sampler({x: zeroArray(Q.rows), P: Q}, random);
  return {...particles, states: particles.states.map((state) => f(state, noise()))};
}

/** Correct: every weight is multiplied by the likelihood of the reading. No particle moves. */
export function weigh(particles: Particles, z: Vector, {h, R, space = euclidean}: Sensor): Particles {
  checkVector("z", sizesAt(z, space), R.rows);
  const logLikelihood = logDensity(R, "R");
  const logs = particles.states.map((state, i) => logWeight(particles, i) + logLikelihood(space.minus(z, h(state))));
  if (logs.some(Number.isNaN)) throw new ArgumentError("h(x)", "is not a number for some particle");
  if (!logs.some(Number.isFinite)) throw new ArgumentError("z", "is impossible for every particle");
  return {...particles, weights: weightsFromLogs(logs), logWeights: normaliseLogs(logs)};
}

/** How many equally weighted particles these are worth. */
export function effectiveSize({weights}: Particles): number {
  return 1 / dot(weights, weights);
}

/** Systematic resampling: evenly spaced pointers along the stacked weights, from one random offset. */
export function resample({states, weights, space}: Particles, random: Random): Particles {
  const offset = random.uniform();
  let [index, reach] = [0, weights[0]];
  const picked = states.map((_, i) => {
    while (reach <= (i + offset) / states.length && index < states.length - 1) reach += weights[++index];
    return states[index];
  });
  return evenly(picked, space);
}

export function particleMoments({states, weights, space}: Particles): Gaussian {
  const x = (space ?? euclidean).mean(states, weights);
  const offsets = states.map((state) => (space ?? euclidean).minus(state, x));
  return within(space, x, weightedOuter(offsets, offsets, weights));
}
