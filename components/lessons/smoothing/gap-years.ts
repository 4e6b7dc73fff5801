import type {Interval} from "../../kit/parameters/parameters.js";

// Gaps are written as years and ranges of years, such as "1914-1918, 1950".

export function parseGaps(text: string, [first, last]: Interval): {years: Set<number>; problem?: string} {
  const years = new Set<number>();
  const unread: string[] = [];
  for (const part of text
    .split(",")
    .map((piece) => piece.trim())
    .filter(Boolean)) {
    const [, from, to = from] = /^(\d{4})(?:\s*[-–]\s*(\d{4}))?$/.exec(part) ?? [];
    if (!(+from >= first && +to <= last && +from <= +to)) unread.push(`“${part}”`);
    else for (let year = +from; year <= +to; year++) years.add(year);
  }
  const problem = `Left out of the gaps: ${unread.join(", ")}. Write years from ${first} to ${last}, like 1914-1918, 1950.`;
  return {years, problem: unread.length > 0 ? problem : undefined};
}

export function formatGaps(years: ReadonlySet<number>): string {
  const starts = [...years].filter((year) => !years.has(year - 1)).sort((a, b) => a - b);
  const ranges = starts.map((from) => {
    let to = from;
    while (years.has(to + 1)) to++;
    return to === from ? String(from) : `${from}-${to}`;
  });
  return ranges.join(",");
}
