import type {Reading} from "../filters/kalman.js";
import * as bank from "../filters/model-bank.js";
import * as particle from "../filters/particle.js";
import type {Random} from "../math/random.js";
import {plus, type Vector} from "../math/vector.js";
import {
  asGaussian,
  asMatrix,
  asProcess,
  asSensor,
  type Belief,
  type LinearProcessLike,
  type LinearSensorLike,
  type MatrixLike,
  type NonlinearProcess,
  type NonlinearSensor,
} from "./boundary.js";

// Filters that keep many guesses at once.

/** Draws equally weighted particles from a belief. */
export function scatterParticles(belief: Belief, count: number, random: Random): particle.Particles {
  return particle.scatter(asGaussian(belief), count, random);
}

/** The particle filter's time update. */
export function moveParticles(
  particles: particle.Particles,
  {f, Q}: NonlinearProcess,
  random: Random,
): particle.Particles {
  return particle.move(particles, {f: (x, w) => (w ? plus(f(x), w) : f(x)), Q: asMatrix("Q", Q)}, random);
}

/** The particle filter's measurement update. */
export function weighParticles(
  particles: particle.Particles,
  z: Vector,
  {h, R, space}: NonlinearSensor,
): particle.Particles {
  return particle.weigh(particles, z, {h, R: asMatrix("R", R), space});
}

export interface SwitchingModel {
  readonly processes: readonly LinearProcessLike[];
  readonly sensor: LinearSensorLike;
  /** Entry (i, j) is the probability of switching from process i to process j in one step. */
  readonly transition: MatrixLike;
}

const asBankModel = ({processes, sensor}: SwitchingModel): bank.BankModel => ({
  processes: processes.map(asProcess),
  sensor: asSensor(sensor),
});

/** One filter for each process, all equally likely. */
export function startBank(belief: Belief, model: SwitchingModel): bank.Bank {
  return bank.startBank(asGaussian(belief), asBankModel(model));
}

/** One step of the interacting multiple model filter. With an identity `transition` it is the fixed bank. */
export function stepBank(before: bank.Bank, z: Reading, model: SwitchingModel): bank.BankStep {
  return bank.stepInteracting(before, z, asBankModel(model), asMatrix("transition", model.transition));
}
