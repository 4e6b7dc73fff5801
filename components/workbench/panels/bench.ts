import type {Store} from "../../kit/parameters/store.js";
import type {EngineLink} from "../engine-link.js";
import type {Report} from "../engine/report.js";
import type {Setup} from "../engine/setup.js";

/** What the parts of the page share. */
export interface Bench {
  readonly store: Store;
  readonly engine: EngineLink;
  setup(): Setup;
  /** The report on show. */
  report(): Report | undefined;
  onReport(listener: (report: Report) => void | Promise<void>): void;
  /** Changes many settings at once, says so, and offers to undo it. */
  replace(patch: Partial<Setup>, message: string): void;
  /** Holds the next report back until `task` is done. */
  after(task: Promise<unknown>): void;
  /** Resolves once the report on show is for the present set-up. */
  whenCurrent(): Promise<void>;
}

/** The same store, except that each change made through it also brings those that `extra` gives. */
export function alsoSetting(store: Store, extra: (patch: Partial<Setup>) => Partial<Setup>): Store {
  return {...store, set: (patch) => store.set({...extra(patch as Partial<Setup>), ...patch})};
}
