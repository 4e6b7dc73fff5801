import * as bank from "../filters/model-bank.js";
import {checkCovariance, checkMatrix} from "../math/checks.js";
import {ArgumentError, located} from "../math/errors.js";
import {checkGaussian} from "../math/gaussian.js";
import type {Space} from "../math/space.js";
import {asGaussian, asMatrix, asProcess, asReading, asSensor, asSpace, checkList, checkRecord} from "../math/given.js";
import type {Belief, LinearProcessLike, LinearSensorLike, MatrixLike, ReadingLike} from "../math/given-types.js";

export interface SwitchingModel {
  readonly processes: readonly LinearProcessLike[];
  readonly sensor: LinearSensorLike;
  /** Entry (i, j) is the probability of switching from process i to process j in one step. */
  readonly transition: MatrixLike;
  /** Use `withAngles` if some states are angles. A space on any one of the processes does the same. */
  readonly space?: Space;
}

function asBankModel(model: SwitchingModel, states: number): bank.BankModel & {space?: Space} {
  checkRecord("model", model, "processes, sensor and transition");
  checkList("processes", model.processes);
  const processes = model.processes.map((given, j) =>
    located(`in process ${j}`, () => {
      const process = asProcess(given);
      checkMatrix("A", process.A, states, states);
      checkCovariance("Q", process.Q, states);
      return process;
    }),
  );
  const space = asSpace(model.space, "x", states) ?? processes.find((process) => process.space)?.space;
  return {processes, sensor: asSensor(model.sensor), space};
}

/** One filter for each process, all equally likely. */
export function startBank(belief: Belief, model: SwitchingModel): bank.Bank {
  const start = asGaussian(belief);
  checkGaussian(start);
  const converted = asBankModel(model, start.x.length);
  return bank.startBank(asGaussian(start, converted.space), converted);
}

/** One step of the interacting multiple model filter. With an identity `transition` it is the fixed bank. */
export function stepBank(before: bank.Bank, z: ReadingLike, model: SwitchingModel): bank.BankStep {
  if (!before?.beliefs?.[0]?.x || before.evidence?.logProbabilities?.length !== before.beliefs.length)
    throw new ArgumentError("bank", "must be what startBank or stepBank returned");
  if (before.evidence.logProbabilities.some((log) => !(log <= 1e-9)))
    throw new ArgumentError("bank", "must hold the logarithms of probabilities in its evidence");
  const converted = asBankModel(model, before.beliefs[0].x.length);
  const beliefs = before.beliefs.map((belief) => asGaussian(belief, converted.space));
  const transition = asMatrix("transition", model.transition);
  return bank.stepInteracting({beliefs, evidence: before.evidence}, asReading(z), converted, transition);
}
