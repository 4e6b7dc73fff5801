import type {Work} from "../page/spec.js";

export interface BackgroundTask<Params, Data> {
  /** The parameters that the result depends on. */
  readonly keys: readonly (keyof Params)[];
  /** The result for one setting, made at build time by a data loader that runs the same code. */
  readonly precomputed?: {readonly params: Params; load(): Promise<Data>};
  compute(params: Params, work: Work<Data>): Promise<Data>;
}

/** Wraps slow work so that it runs again only when one of its own keys changes. */
export function inBackground<Params, Data>({
  keys,
  precomputed,
  compute,
}: BackgroundTask<Params, Data>): (params: Params, work: Work<Data>) => Promise<Data> {
  const agree = (a: Params, b: Params): boolean => keys.every((key) => a[key] === b[key]);
  let latest: {params: Params; data: Data} | undefined;
  let running: {params: Params; result: Promise<Data>} | undefined;
  const isKnown = (params: Params): boolean => !!latest && agree(latest.params, params);
  return async (params, work) => {
    if (precomputed && agree(precomputed.params, params) && !isKnown(params))
      latest = {params, data: await precomputed.load()};
    // Figures that share a task wait for the first one's run, and start their own only if that is abandoned.
    while (!isKnown(params) && running && agree(running.params, params)) {
      work.progress(0);
      await Promise.allSettled([running.result]);
      work.signal.throwIfAborted();
    }
    if (latest && isKnown(params)) return latest.data;

    const run = (running = {params, result: compute(params, work)});
    try {
      latest = {params, data: await run.result};
      return latest.data;
    } finally {
      if (running === run) running = undefined;
    }
  };
}
