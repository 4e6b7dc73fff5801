const MOST_NAMED = 8;

/** How often something happened, and where it first did. */
export interface Tally {
  count: number;
  readonly first: {readonly row: number; readonly text?: string}[];
}

export const emptyTally = (): Tally => ({count: 0, first: []});

export function tally(into: Tally, row: number, text?: string): void {
  if (into.count++ < MOST_NAMED) into.first.push({row, text});
}

export function quoted(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-GB")} ${noun}${count === 1 ? "" : "s"}`;
}

/** "Skipped 2 rows with no time: rows 4, 9." as a list of one note, or of none if it never happened. */
export function report({count, first}: Tally, rowWord: string, describe: (rows: string) => string): string[] {
  if (count === 0) return [];
  const places = first.map(({row, text}) => (text ? `${row} (${quoted(text)})` : row)).join(", ");
  const more = count > first.length ? ` and ${(count - first.length).toLocaleString("en-GB")} more` : "";
  return [`${describe(counted(count, rowWord))}: ${rowWord}${count === 1 ? "" : "s"} ${places}${more}.`];
}
