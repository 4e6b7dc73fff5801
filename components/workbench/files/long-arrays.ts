// Plain loops for columns of a million rows. A typed array's own map and filter take ten times as long.

export function countGaps(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) count++;
  return count;
}

/** The rows that are not gaps. */
export function knownRows(values: Float64Array): Uint32Array {
  const rows = new Uint32Array(values.length - countGaps(values));
  for (let row = 0, at = 0; row < values.length; row++) if (!Number.isNaN(values[row])) rows[at++] = row;
  return rows;
}

export function inOrder(values: ArrayLike<number>, order: Uint32Array): Float64Array {
  const picked = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) picked[k] = values[order[k]];
  return picked;
}

/** The values that are not gaps. It may be the same array. */
export const withoutGaps = (values: Float64Array): Float64Array =>
  countGaps(values) > 0 ? inOrder(values, knownRows(values)) : values;

/** What would stand at `place` if the values were sorted. It reorders them, by Hoare's selection. */
export function select(values: Float64Array, place: number): number | undefined {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[place];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (pivot < values[j]) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < place) low = i;
    if (place < i) high = j;
  }
  return values[place];
}
