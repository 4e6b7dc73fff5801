import {wrap} from "comlink";
import type {JobInput, JobName, JobOutput, runJob} from "../experiments/jobs.js";
import type {Work} from "./spec.js";

type Runner = (name: JobName, input: unknown) => Promise<unknown>;

const MOST_WORKERS = 8;
const idle: Runner[] = [];
const waiting: ((runner: Runner) => void)[] = [];
let started = 0;

function startWorker(): Runner {
  const worker = new Worker(import.meta.resolve("./worker.js"), {type: "module"});
  const run = wrap<typeof runJob>(worker);
  // A worker that fails to load never answers.
  const pending = new Set<(error: Error) => void>();
  let failure: Error | undefined;
  worker.addEventListener("error", () => {
    const error = (failure = new Error("a background worker could not be started."));
    pending.forEach((reject) => reject(error));
  });
  return (name, input) =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      pending.add(reject);
      void run(name, input)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
}

async function withWorker<T>(use: (runner: Runner) => Promise<T>): Promise<T> {
  if (idle.length === 0 && started < Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS)) {
    idle.push(startWorker());
    started++;
  }
  const runner = idle.pop() ?? (await new Promise<Runner>((resolve) => waiting.push(resolve)));
  try {
    return await use(runner);
  } finally {
    const next = waiting.shift();
    if (next) next(runner);
    else idle.push(runner);
  }
}

/**
 * Runs a job on each input across the pool. Results come in input order, so they do not depend on the number of
 * cores. Cancelling drops the inputs not yet begun: keep each one short.
 */
export function runInPool<Name extends JobName>(
  name: Name,
  inputs: readonly JobInput<Name>[],
  {signal, progress}: Work,
): Promise<JobOutput<Name>[]> {
  let done = 0;
  progress(0);
  const runOne = async (run: Runner, input: JobInput<Name>): Promise<JobOutput<Name>> => {
    signal.throwIfAborted();
    const output = (await run(name, input)) as JobOutput<Name>;
    progress(++done / inputs.length);
    return output;
  };
  return Promise.all(inputs.map((input) => withWorker((run) => runOne(run, input))));
}
