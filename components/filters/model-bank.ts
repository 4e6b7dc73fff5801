import {checkMatrix} from "../math/checks.js";
import {ArgumentError} from "../math/errors.js";
import {merge, type Gaussian, type Mixture} from "../math/gaussian.js";
import {entry, toRows, type Matrix} from "../math/matrix.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import {logSum, sum} from "../math/statistics.js";
import type {Vector} from "../math/vector.js";
import {observe, predict, type Correction, type Reading} from "./kalman.js";
import {bayes, type Evidence, type WeightRule} from "./model-weights.js";

export interface BankModel {
  readonly processes: readonly LinearProcess[];
  readonly sensor: LinearSensor;
}

/** One belief for each model, and the evidence on which model is right. */
export interface Bank {
  readonly beliefs: readonly Gaussian[];
  readonly evidence: Evidence;
}

export interface BankStep extends Bank {
  readonly priors: readonly Gaussian[];
  readonly corrections: readonly Correction[];
  readonly probabilities: Vector;
  readonly combined: Mixture;
}

/** Every filter starts from the same belief, and every model is equally likely. */
export function startBank(belief: Gaussian, {processes}: BankModel): Bank {
  if (processes.length === 0) throw new ArgumentError("processes", "must hold at least one model");
  return {
    beliefs: processes.map(() => belief),
    evidence: {logProbabilities: processes.map(() => -Math.log(processes.length))},
  };
}

/** Runs every filter on the reading, scores each by its innovation, and blends their estimates. */
export function stepBank(bank: Bank, z: Reading, {processes, sensor}: BankModel, rule: WeightRule): BankStep {
  checkBank(bank, processes.length);
  const priors = bank.beliefs.map((belief, j) => predict(belief, processes[j]));
  const corrections = priors.map((prior) => observe(prior, z, sensor));
  const beliefs = corrections.map(({posterior}) => posterior);
  const evidence = rule(
    bank.evidence,
    corrections.map(({logLikelihood}) => logLikelihood),
  );
  const probabilities = evidence.logProbabilities.map(Math.exp);
  if (probabilities.some(Number.isNaN)) throw new ArgumentError("z", "is impossible under every model");
  return {beliefs, evidence, priors, corrections, probabilities, combined: merge(beliefs, probabilities)};
}

/** A filter whose squared innovation distance exceeds `gate` is lost: restart it from the combined estimate. */
export function restartLost({beliefs, evidence, corrections, combined}: BankStep, gate: number): Bank {
  return {beliefs: beliefs.map((belief, j) => (corrections[j].squaredDistance > gate ? combined : belief)), evidence};
}

/**
 * The interacting multiple model filter is this, followed by `stepBank` with Bayes' rule.
 * Entry (i, j) of `transition` is the probability of switching from model i to model j in one step.
 */
export function interact({beliefs, evidence}: Bank, transition: Matrix): Bank {
  checkTransition(transition, beliefs.length);
  const arrivals = beliefs.map((own, j) => {
    // log πᵢⱼ pᵢ: having been in model i, and now being in model j.
    const routes = evidence.logProbabilities.map((log, i) => log + Math.log(entry(transition, i, j)));
    const logProbability = logSum(routes); // log pⱼ⁻
    const weights = routes.map((route) => Math.exp(route - logProbability)); // wᵢⱼ
    return {logProbability, belief: logProbability === -Infinity ? own : merge(beliefs, weights)};
  });
  return {
    beliefs: arrivals.map(({belief}) => belief),
    evidence: {logProbabilities: arrivals.map(({logProbability}) => logProbability)},
  };
}

export function stepInteracting(bank: Bank, z: Reading, model: BankModel, transition: Matrix): BankStep {
  return stepBank(interact(bank, transition), z, model, bayes);
}

function checkBank({beliefs}: Bank, count: number): void {
  if (beliefs.length !== count) {
    throw new ArgumentError("bank", `must hold one belief for each of the ${count} processes, not ${beliefs.length}`);
  }
}

function checkTransition(transition: Matrix, count: number): void {
  checkMatrix("transition", transition, count, count);
  const bad = toRows(transition).findIndex((row) => row.some((p) => p < 0) || Math.abs(sum(row) - 1) > 1e-9);
  if (bad >= 0)
    throw new ArgumentError("transition", `must hold probabilities that sum to 1 in each row; row ${bad} does not`);
}
