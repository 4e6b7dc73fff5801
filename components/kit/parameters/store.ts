import {defaults, purposeOf, type Declaration, type Value, type Values} from "./parameters.js";

export type Patch = Readonly<Partial<Record<string, Value>>>;

/** The current value of every parameter on a page. Each change makes a new object, which caches can key on. */
export interface Store {
  readonly declaration: Declaration;
  values(): Values;
  set(patch: Patch): void;
  /** Calls the listener now, and after every change. */
  subscribe(listener: (values: Values) => void): void;
}

export function createStore(declaration: Declaration, initial: Values): Store {
  const listeners: ((values: Values) => void)[] = [];
  let values = initial;
  return {
    declaration,
    values: () => values,
    set(patch) {
      if (matches(values, patch)) return;
      values = {...values, ...patch} as Values;
      for (const listener of listeners) listener(values);
    },
    subscribe(listener) {
      listeners.push(listener);
      listener(values);
    },
  };
}

export function matches(values: Values, patch: Patch): boolean {
  return Object.entries(patch).every(([key, value]) => values[key] === value);
}

/** The setting that a preset stands for: the defaults with its own values on top, on the noise already in use. */
export function settingOf(declaration: Declaration, preset: Patch): Patch {
  const ordinary = Object.entries(defaults(declaration)).filter(([key]) => !purposeOf(declaration[key]));
  return {...Object.fromEntries(ordinary), ...preset};
}
