const KEY = "kalman-lab:progress";
const VERSION = 1;

/** The ids of the solved exercises, by route. */
type Solved = Readonly<Record<string, readonly string[]>>;

export interface Progress {
  solved(route: string): readonly string[];
  record(route: string, id: string): void;
}

function isSolved(value: unknown): value is Solved {
  return typeof value === "object" && value !== null && Object.values(value).every(Array.isArray);
}

/**
 * Which exercises the reader has solved. Where storage is blocked or full, or holds something that this version
 * cannot read, progress lasts until the page closes and what is stored stays untouched.
 */
export function createProgress(storage: () => Pick<Storage, "getItem" | "setItem"> = () => localStorage): Progress {
  const thisVisit: Record<string, string[]> = {};

  function load(): Solved | undefined {
    try {
      const text = storage().getItem(KEY);
      if (text === null) return {};
      const {version, solved} = JSON.parse(text) as {version: unknown; solved: unknown};
      return version === VERSION && isSolved(solved) ? solved : undefined;
    } catch {
      return undefined;
    }
  }

  const solved = (route: string): string[] => [...new Set([...(load()?.[route] ?? []), ...(thisVisit[route] ?? [])])];

  return {
    solved,
    record(route, id) {
      (thisVisit[route] ??= []).push(id);
      // Read again just before writing, so that another tab's progress is kept.
      const stored = load();
      if (!stored) return;
      try {
        storage().setItem(KEY, JSON.stringify({version: VERSION, solved: {...stored, [route]: solved(route)}}));
      } catch {
        // Storage is full; `thisVisit` still has it.
      }
    },
  };
}
