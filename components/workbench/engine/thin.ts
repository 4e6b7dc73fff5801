import {sequence, type Vector} from "../../math/vector.js";

// A plot has a few hundred columns of pixels. Keeping the extremes of each draws the same picture, spikes and all.

/** The rows from the first up to, but not including, the second. */
export type Span = readonly [number, number];

/** A column as it is drawn. It is data and not a function, so that a million rows need not cost a million calls. */
export interface Drawn {
  readonly values: Float64Array;
  /** Brings an angle into its range. */
  readonly inRange?: (value: number) => number;
  /** For the edge of a band: this many of these deviations are added. */
  readonly edge?: {readonly reach: number; readonly deviations: Float64Array};
}

export function valueAt({values, inRange, edge}: Drawn, row: number): number {
  const value = inRange ? inRange(values[row]) : values[row];
  return edge ? value + edge.reach * edge.deviations[row] : value;
}

const BUCKETS = 500;

/** The first row whose time is not before t. */
export function rowAt(times: Float64Array, t: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const isCrowded = ([from, to]: Span): boolean => to - from > 2 * BUCKETS;

/** Equal stretches of time, or single rows if there are few. */
function bucketsOf(times: Float64Array, [from, to]: Span): Span[] {
  if (!isCrowded([from, to])) return sequence(to - from, (i) => [from + i, from + i + 1]);
  const width = (times[to - 1] - times[from]) / BUCKETS;
  const edges = sequence(BUCKETS + 1, (i) =>
    i === 0 ? from : i === BUCKETS ? to : Math.max(from, rowAt(times, times[from] + i * width)),
  );
  return sequence(BUCKETS, (i) => [edges[i], edges[i + 1]]);
}

/** The rows of the lowest and the highest value, or none if all are NaN. */
function extremesIn([from, to]: Span, drawn: Drawn): number[] {
  let [lowest, highest, low, high] = [-1, -1, Infinity, -Infinity];
  for (let row = from; row < to; row++) {
    const value = valueAt(drawn, row);
    if (value < low) {
      lowest = row;
      low = value;
    }
    if (value > high) {
      highest = row;
      high = value;
    }
  }
  return lowest < 0 ? [] : [lowest, highest];
}

/** In order: the rows at which any of the coordinates is extreme within its bucket. */
export function keptRows(times: Float64Array, span: Span, ...coordinates: Drawn[]): number[] {
  return bucketsOf(times, span).flatMap((bucket) =>
    [...new Set(coordinates.flatMap((drawn) => extremesIn(bucket, drawn)))].sort((a, b) => a - b),
  );
}

/** Rows of [time, low, high] that enclose both curves. */
export function envelope(times: Float64Array, span: Span, low: Drawn, high: Drawn): Vector[] {
  return bucketsOf(times, span).flatMap((bucket) => {
    const lows = extremesIn(bucket, low);
    const [[lowest], [, highest]] = [lows, high === low ? lows : extremesIn(bucket, high)];
    return lowest === undefined
      ? []
      : [[(times[bucket[0]] + times[bucket[1] - 1]) / 2, valueAt(low, lowest), valueAt(high, highest)]];
  });
}
