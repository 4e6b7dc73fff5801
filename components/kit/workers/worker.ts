import {expose} from "comlink";
import type {Job} from "./jobs.js";

export async function runJob(module: string, name: string, input: unknown): Promise<unknown> {
  const {jobs} = (await import(module)) as {jobs: Record<string, Job<unknown, unknown>>};
  return (await jobs[name].load())(input);
}

expose(runJob);
