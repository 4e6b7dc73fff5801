// The loops in which filters spend their time. The tuning is here, so that everything else can be written plainly.

/**
 * Room for `length` numbers. With every array made at this one place, V8 stores them all as doubles, and the loops
 * that read them need handle only that one layout.
 */
export function allocate(length: number): number[] {
  return new Array<number>(length);
}

let spare = allocate(0);

/** Room for a result that is used up before any other kernel asks for it. */
export function borrow(length: number): number[] {
  if (spare.length < length) spare = allocate(length).fill(0.5);
  return spare;
}

/**
 * Fills `out` with the rows×cols product of a, whose rows are `inner` long, and b, whose entry (k, j) is at k·down + j·across.
 * It works on two rows and two columns at once: half the loads, and four sums that do not wait for each other.
 * An odd last row or column is simply done twice. If `isSymmetric`, one triangle is computed and mirrored.
 */
export function product(
  out: number[],
  a: readonly number[],
  b: readonly number[],
  rows: number,
  inner: number,
  cols: number,
  down: number,
  across: number,
  isSymmetric: boolean,
): number[] {
  for (let top = 0; top < rows; top += 2) {
    const bottom = top + 1 < rows ? top + 1 : top;
    const upperRow = top * inner;
    const lowerRow = bottom * inner;
    for (let left = 0, end = isSymmetric ? top + 1 : cols; left < end; left += 2) {
      const right = left + 1 < cols ? left + 1 : left;
      const gap = (right - left) * across;
      let topLeft = 0;
      let topRight = 0;
      let bottomLeft = 0;
      let bottomRight = 0;
      for (let k = 0, at = left * across; k < inner; k++, at += down) {
        const upper = a[upperRow + k];
        const lower = a[lowerRow + k];
        const first = b[at];
        const second = b[at + gap];
        topLeft += upper * first;
        topRight += upper * second;
        bottomLeft += lower * first;
        bottomRight += lower * second;
      }
      out[top * cols + left] = topLeft;
      out[top * cols + right] = topRight;
      out[bottom * cols + left] = bottomLeft;
      out[bottom * cols + right] = bottomRight;
      if (!isSymmetric) continue;
      if (left < top) {
        out[left * cols + top] = topLeft;
        out[right * cols + top] = topRight;
        out[right * cols + bottom] = bottomRight;
      }
      out[left * cols + bottom] = bottomLeft;
    }
  }
  return out;
}

/**
 * True if the n×n matrix is finite, exactly symmetric and positive definite, as nearly every covariance is, apart from
 * any rows of zeros. Each pivot must exceed `share` of its diagonal entry. It eliminates as L D Lᵀ does, in one pass,
 * with no square root and no allocation.
 */
export function isPlainlyCovariance(a: readonly number[], n: number, share = 0): boolean {
  // Row i holds L, then 1 / Dᵢ on the diagonal. The row after the last holds the present row of L D.
  const l = borrow(n * n + n);
  const scaled = n * n;
  for (let i = 0; i < n; i++) {
    const row = i * n;
    let pivot = a[row + i];
    if (typeof pivot !== "number") return false;
    for (let j = 0; j < i; j++) {
      let rest = a[row + j];
      if (rest !== a[j * n + i] || typeof rest !== "number") return false;
      for (let k = 0; k < j; k++) rest -= l[scaled + k] * l[j * n + k];
      l[scaled + j] = rest;
      pivot -= rest * (l[row + j] = rest * l[j * n + j]);
    }
    if (pivot > share * a[row + i] && pivot < Infinity && pivot > 0) l[row + i] = 1 / pivot;
    else if (isZeroRow(a, row, n)) l[row + i] = 0;
    else return false;
  }
  return true;
}

function isZeroRow(a: readonly number[], start: number, n: number): boolean {
  for (let j = 0; j < n; j++) if (a[start + j] !== 0) return false;
  return true;
}
