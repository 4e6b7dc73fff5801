import {wrap, type Remote} from "comlink";
import type {Engine, Progress} from "./worker.js";

export interface EngineLink {
  /** Rejects if the worker has failed: one that cannot load never answers by itself. */
  ask<Result>(request: (engine: Remote<Engine>) => Promise<Result>): Promise<Result>;
  onProgress(listener: (progress: Progress) => void): void;
}

export function startEngine(): EngineLink {
  const worker = new Worker(import.meta.resolve("./worker.js"), {type: "module"});
  const engine = wrap<Engine>(worker);
  const pending = new Set<(error: Error) => void>();
  let failure: Error | undefined;
  worker.addEventListener("error", () => {
    const error = (failure = new Error("the background worker has stopped. Reload the page; your work is kept"));
    pending.forEach((reject) => reject(error));
  });
  return {
    ask: (request) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        pending.add(reject);
        void request(engine)
          .then(resolve, reject)
          .finally(() => pending.delete(reject));
      }),
    onProgress(listener) {
      worker.addEventListener("message", ({data}: MessageEvent<Progress>) => data.lane && listener(data));
    },
  };
}
