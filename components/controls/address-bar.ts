import {writeQuery} from "./link.js";
import type {Store} from "./store.js";

// Safari throws after 100 history writes in 30 seconds, so a long drag is thinned to stay below that.
const BURST = 20;
const REFILL_MS = 400;

export function currentLink(store: Store, hash = location.hash): string {
  const url = new URL(location.href);
  url.search = writeQuery(store.declaration, store.values(), location.search);
  url.hash = hash;
  return url.href;
}

/** Keeps the address in step with the store, without adding to the history. */
export function mirrorInAddressBar(store: Store): void {
  const opened = store.values();
  let nextFree = 0;
  let timer: number | undefined;

  function write(): void {
    timer = undefined;
    nextFree = Math.max(nextFree, performance.now()) + REFILL_MS;
    history.replaceState(history.state, "", currentLink(store));
  }

  store.subscribe((values) => {
    if (values === opened || timer !== undefined) return;
    const wait = nextFree - performance.now() - BURST * REFILL_MS;
    if (wait <= 0) write();
    else timer = window.setTimeout(write, wait);
  });
}
