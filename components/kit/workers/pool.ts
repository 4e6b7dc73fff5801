import type {Work} from "../page/spec.js";
import type {Job} from "./jobs.js";
import {linkTo} from "./worker-link.js";
import type {runJob} from "./worker.js";

type Runner = (job: Job<never, unknown>, input: unknown) => Promise<unknown>;

const MOST_WORKERS = 8;
const idle: Runner[] = [];
const waiting: ((runner: Runner) => void)[] = [];
let started = 0;

function startWorker(): Runner {
  const worker = new Worker(import.meta.resolve("./worker.js"), {type: "module"});
  const ask = linkTo<typeof runJob>(worker, "a background worker could not be started.");
  return ({module, name}, input) => ask((run) => run(module, name, input));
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

function runOne<Input, Output>(job: Job<Input, Output>, input: Input, signal: AbortSignal): Promise<Output> {
  return withWorker((run) => {
    signal.throwIfAborted();
    return run(job, input) as Promise<Output>;
  });
}

type Control = Pick<Work, "signal" | "progress">;

/**
 * Runs a job on each input across the pool. Results come in input order, so they do not depend on the number of
 * cores. `onSome` is given the leading ones as they finish. Cancelling drops the inputs not yet begun: keep each short.
 */
export async function runInPool<Input, Output>(
  job: Job<Input, Output>,
  inputs: readonly Input[],
  {signal, progress}: Control,
  onSome?: (outputs: Output[]) => void,
): Promise<Output[]> {
  progress(0);
  const pending = inputs.map((input) => runOne(job, input, signal));
  // Only the first failure is awaited below; this keeps the others from being reported as unhandled.
  void Promise.allSettled(pending);
  const outputs: Output[] = [];
  for (const output of pending) {
    outputs.push(await output);
    progress(outputs.length / inputs.length);
    if (outputs.length < inputs.length) onSome?.([...outputs]);
  }
  return outputs;
}

const PATIENCE_MS = 40;

/** One job that is usually quick, but may have a large library to load first. Progress shows only if it is slow. */
export async function runAside<Input, Output>(
  job: Job<Input, Output>,
  input: Input,
  {signal, progress}: Control,
): Promise<Output> {
  const timer = setTimeout(() => progress(0), PATIENCE_MS);
  try {
    return await runOne(job, input, signal);
  } finally {
    clearTimeout(timer);
  }
}

/** As runInPool, for very many inputs: each output is handed to `add`, in order, and then dropped. */
export async function foldInPool<Input, Output>(
  job: Job<Input, Output>,
  count: number,
  inputAt: (index: number) => Input,
  {signal, progress}: Control,
  add: (output: Output) => void,
): Promise<void> {
  progress(0);
  const pending: Promise<Output>[] = [];
  for (let done = 0; done < count; done++) {
    while (pending.length < 2 * MOST_WORKERS && done + pending.length < count) {
      const output = runOne(job, inputAt(done + pending.length), signal);
      void Promise.allSettled([output]);
      pending.push(output);
    }
    add(await pending.splice(0, 1)[0]);
    progress((done + 1) / count);
  }
}

/** Runs one long job as a chain of short ones. `next` gives the input that follows the outputs so far, if any does. */
export async function runInTurn<Input, Output>(
  job: Job<Input, Output>,
  next: (outputs: readonly Output[]) => Input | undefined,
  signal: AbortSignal,
  onSome: (outputs: readonly Output[]) => void,
): Promise<Output[]> {
  const outputs: Output[] = [];
  for (let input = next(outputs); input; input = next(outputs)) {
    outputs.push(await runOne(job, input, signal));
    onSome(outputs);
  }
  return outputs;
}
