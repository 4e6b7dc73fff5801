import {linkTo, type Ask} from "../kit/workers/worker-link.js";
import type {Engine, Progress} from "./worker.js";

export interface EngineLink {
  readonly ask: Ask<Engine>;
  onProgress(listener: (progress: Progress) => void): void;
}

export function startEngine(): EngineLink {
  const worker = new Worker(import.meta.resolve("./worker.js"), {type: "module"});
  return {
    ask: linkTo<Engine>(worker, "the background worker has stopped. Reload the page; your work is kept"),
    onProgress(listener) {
      worker.addEventListener("message", ({data}: MessageEvent<Progress>) => data.lane && listener(data));
    },
  };
}
