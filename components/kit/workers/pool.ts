import type {JobInput, JobName, JobOutput, runJob} from "../../lessons/jobs.js";
import type {Work} from "../page/spec.js";
import {linkTo} from "./worker-link.js";

type Runner = (name: JobName, input: unknown) => Promise<unknown>;

const MOST_WORKERS = 8;
const idle: Runner[] = [];
const waiting: ((runner: Runner) => void)[] = [];
let started = 0;

function startWorker(): Runner {
  const worker = new Worker(import.meta.resolve("./worker.js"), {type: "module"});
  const ask = linkTo<typeof runJob>(worker, "a background worker could not be started.");
  return (name, input) => ask((run) => run(name, input));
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

function runOne<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  signal: AbortSignal,
): Promise<JobOutput<Name>> {
  return withWorker((run) => {
    signal.throwIfAborted();
    return run(name, input) as Promise<JobOutput<Name>>;
  });
}

type Control = Pick<Work, "signal" | "progress">;

/**
 * Runs a job on each input across the pool. Results come in input order, so they do not depend on the number of
 * cores. `onSome` is given the leading ones as they finish. Cancelling drops the inputs not yet begun: keep each short.
 */
export async function runInPool<Name extends JobName>(
  name: Name,
  inputs: readonly JobInput<Name>[],
  {signal, progress}: Control,
  onSome?: (outputs: JobOutput<Name>[]) => void,
): Promise<JobOutput<Name>[]> {
  progress(0);
  const pending = inputs.map((input) => runOne(name, input, signal));
  // Only the first failure is awaited below; this keeps the others from being reported as unhandled.
  void Promise.allSettled(pending);
  const outputs: JobOutput<Name>[] = [];
  for (const output of pending) {
    outputs.push(await output);
    progress(outputs.length / inputs.length);
    if (outputs.length < inputs.length) onSome?.([...outputs]);
  }
  return outputs;
}

const PATIENCE_MS = 40;

/** One job that is usually quick, but may have a large library to load first. Progress shows only if it is slow. */
export async function runAside<Name extends JobName>(
  name: Name,
  input: JobInput<Name>,
  {signal, progress}: Control,
): Promise<JobOutput<Name>> {
  const timer = setTimeout(() => progress(0), PATIENCE_MS);
  try {
    return await runOne(name, input, signal);
  } finally {
    clearTimeout(timer);
  }
}

/** As runInPool, for very many inputs: each output is handed to `add`, in order, and then dropped. */
export async function foldInPool<Name extends JobName>(
  name: Name,
  count: number,
  inputAt: (index: number) => JobInput<Name>,
  {signal, progress}: Control,
  add: (output: JobOutput<Name>) => void,
): Promise<void> {
  progress(0);
  const pending: Promise<JobOutput<Name>>[] = [];
  for (let done = 0; done < count; done++) {
    while (pending.length < 2 * MOST_WORKERS && done + pending.length < count) {
      const output = runOne(name, inputAt(done + pending.length), signal);
      void Promise.allSettled([output]);
      pending.push(output);
    }
    add(await pending.splice(0, 1)[0]);
    progress((done + 1) / count);
  }
}

/** Runs one long job as a chain of short ones. `next` gives the input that follows the outputs so far, if any does. */
export async function runInTurn<Name extends JobName>(
  name: Name,
  next: (outputs: readonly JobOutput<Name>[]) => JobInput<Name> | undefined,
  signal: AbortSignal,
  onSome: (outputs: readonly JobOutput<Name>[]) => void,
): Promise<JobOutput<Name>[]> {
  const outputs: JobOutput<Name>[] = [];
  for (let input = next(outputs); input; input = next(outputs)) {
    outputs.push(await runOne(name, input, signal));
    onSome(outputs);
  }
  return outputs;
}
