import {wrap, type Remote} from "comlink";

export type Ask<Api> = <Result>(request: (api: Remote<Api>) => Promise<Result>) => Promise<Result>;

/** Requests to a worker, which are rejected with `failure` if it breaks: one that cannot load never answers by itself. */
export function linkTo<Api>(worker: Worker, failure: string): Ask<Api> {
  const api = wrap<Api>(worker);
  const pending = new Set<(error: Error) => void>();
  let hasFailed = false;
  worker.addEventListener("error", () => {
    hasFailed = true;
    pending.forEach((reject) => reject(new Error(failure)));
  });
  return (request) =>
    new Promise((resolve, reject) => {
      if (hasFailed) return reject(new Error(failure));
      pending.add(reject);
      void request(api)
        .then(resolve, reject)
        .finally(() => pending.delete(reject));
    });
}
