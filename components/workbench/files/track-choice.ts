import {quoted} from "./tally.js";
import type {Grid} from "./table.js";

/** One of the recordings in a file. Only the one that is chosen is made into a grid. */
export interface Offer {
  readonly name: string;
  grid(): Grid;
}

const LONGEST_NAME = 80;

function uniqueNames(offers: readonly Offer[]): string[] {
  const taken = new Set<string>();
  return offers.map((offer, i) => {
    let name = offer.name.replace(/\s+/g, " ").trim().slice(0, LONGEST_NAME);
    while (taken.has(name)) name = `${name} (${i + 1})`;
    taken.add(name);
    return name;
  });
}

/** The grid that is asked for, or else that of the usual offer with a note that there are others. */
export function chooseTrack(offers: readonly Offer[], wanted: string | undefined, usual = offers[0]): Grid {
  if (offers.length === 1) return usual.grid();
  const names = uniqueNames(offers);
  const isAsked = wanted !== undefined && names.includes(wanted);
  const at = isAsked ? names.indexOf(wanted) : offers.indexOf(usual);
  const grid = offers[at].grid();
  const advice = `The file holds more than one recording. This is ${quoted(names[at])}; the menu offers the others.`;
  return {
    ...grid,
    tracks: [names[at], ...names.filter((_, i) => i !== at)],
    notes: [...(isAsked ? [] : [advice]), ...(grid.notes ?? [])],
  };
}
