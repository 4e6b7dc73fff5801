import {sequence} from "../../math/vector.js";

/** Monte Carlo runs numbered from `first`. Each seeds its own noise from its number, so batches are independent. */
export interface Batch<Params> {
  readonly params: Params;
  readonly first: number;
  readonly count: number;
}

export function inBatches<Params>(params: Params, runs: number, size: number): Batch<Params>[] {
  return sequence(Math.ceil(runs / size), (i) => ({params, first: i * size, count: Math.min(size, runs - i * size)}));
}
