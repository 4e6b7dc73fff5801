import * as particle from "../filters/particle.js";
import {describe} from "../math/checks.js";
import {ArgumentError, located} from "../math/errors.js";
import type {Gaussian} from "../math/gaussian.js";
import {diagonalOf} from "../math/matrix.js";
import type {Random} from "../math/random.js";
import {euclidean, sizesAt, type Space} from "../math/space.js";
import {sum} from "../math/statistics.js";
import {scaled, type Vector} from "../math/vector.js";
import {asGaussian, asSpace, asVector, checkList, checkRecord} from "../math/given.js";
import {asNonlinearProcess, asNonlinearSensor} from "./nonlinear-boundary.js";
import type {Belief, NonlinearProcess, NonlinearSensor, VectorLike} from "../math/given-types.js";

/** Guesses at the state. Their weights need not sum to 1. */
export interface ParticlesLike extends Omit<particle.Particles, "states" | "weights"> {
  readonly states: readonly VectorLike[];
  readonly weights: VectorLike;
}

function asWeights(given: VectorLike, count?: number): Vector {
  const weights = asVector("weights", given, count);
  const total = sum(weights);
  if (weights.some((weight) => weight < 0) || !(total > 0))
    throw new ArgumentError("weights", "must not be negative, and must not all be zero");
  return Math.abs(total - 1) < 1e-12 ? weights : scaled(weights, 1 / total);
}

function asParticles(particles: ParticlesLike, given?: Space): particle.Particles {
  checkRecord("particles", particles, "states and weights");
  checkList("states", particles.states);
  const size = particles.states[0]?.length;
  const states = particles.states.map((state, i) => located(`in particle ${i}`, () => asVector("states", state, size)));
  const space = asSpace(given, "a state", size) ?? asSpace(particles.space, "a state", size);
  const {logWeights} = particles;
  const weights = asWeights(particles.weights, states.length);
  return {states, weights, ...(logWeights && {logWeights}), ...(space && {space})};
}

function asRandom(random: Random, draw: keyof Random): Random {
  if (typeof random?.[draw] !== "function")
    throw new ArgumentError("random", `must be made by seededRandom, not be ${describe(random)}`);
  return random;
}

/** Draws equally weighted particles from a belief. */
export function scatterParticles(belief: Belief, count: number, random: Random): particle.Particles {
  const start = asGaussian(belief);
  const particles = particle.scatter(start, count, asRandom(random, "normal"));
  const sizes = sizesAt(start.x, start.space);
  const lost = diagonalOf(start.P).findIndex(
    (variance, i) => variance > 0 && Math.sqrt(variance) < 10 * Number.EPSILON * Math.abs(sizes[i]),
  );
  if (lost >= 0)
    throw new ArgumentError(
      "P",
      `is too small in state ${lost} beside a value of ${sizes[lost]}: rounding would destroy the particles' spread. Move the origin nearer`,
    );
  return particles;
}

/** The particle filter's time update. */
export function moveParticles(particles: ParticlesLike, process: NonlinearProcess, random: Random): particle.Particles {
  const before = asParticles(particles, process?.space);
  const {f, Q} = asNonlinearProcess(process, before.states[0], before.space);
  const space = before.space ?? euclidean;
  const noisy = {f: (x: Vector, w?: Vector) => (w ? space.plus(f(x), w) : f(x)), Q};
  return located("for some particle", () => particle.move(before, noisy, asRandom(random, "normal")));
}

/** The particle filter's measurement update. */
export function weighParticles(particles: ParticlesLike, z: VectorLike, sensor: NonlinearSensor): particle.Particles {
  const before = asParticles(particles);
  const checked = asNonlinearSensor(sensor, z, before.states[0]);
  const h = (x: Vector): Vector => located("for some particle", () => checked.h(x));
  return particle.weigh(before, checked.z, {...checked, h});
}

/** Systematic resampling, which leaves equal weights. */
export function resampleParticles(particles: ParticlesLike, random: Random): particle.Particles {
  return particle.resample(asParticles(particles), asRandom(random, "uniform"));
}

/** How many equally weighted particles these are worth. */
export function effectiveSize(particles: Pick<ParticlesLike, "weights">): number {
  checkRecord("particles", particles, "weights");
  return particle.effectiveSize({states: [], weights: asWeights(particles.weights)});
}

/** Their mean and covariance. `space` is needed only if the particles carry none. */
export function particleMoments(particles: ParticlesLike, space?: Space): Gaussian {
  return particle.particleMoments(asParticles(particles, space));
}
