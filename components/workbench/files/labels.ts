import {MOST_LABELS, type Cell, type Labels} from "./table.js";

export interface Labeller {
  /** False once there are too many different labels for them to name anything. */
  add(row: number, cell: Cell): boolean;
  labels(): Labels | undefined;
}

const LONGEST_LABEL = 100;

/** Numbers the different cells of a column, in the order in which they first come. */
export function labeller(rows: number): Labeller {
  const [codes, places] = [new Uint16Array(rows), new Map<Cell, number>()];
  return {
    add(row, cell) {
      if (places.size > MOST_LABELS) return false;
      const label = typeof cell === "string" ? cell.trim().slice(0, LONGEST_LABEL) : cell;
      let code = places.get(label);
      if (code === undefined) places.set(label, (code = places.size));
      codes[row] = code;
      return true;
    },
    labels: () => (places.size > MOST_LABELS ? undefined : {names: [...places.keys()].map(String), codes}),
  };
}
