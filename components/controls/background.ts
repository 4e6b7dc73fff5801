import type {Work} from "./spec.js";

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
  return async (params, work) => {
    if (latest && agree(latest.params, params)) return latest.data;
    const data = await (precomputed && agree(precomputed.params, params) ? precomputed.load() : compute(params, work));
    latest = {params, data};
    return data;
  };
}
