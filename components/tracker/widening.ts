import {diagonal, diagonalOf, entry, sandwich, scale, times, toRows, type Matrix} from "../math/matrix.js";

// Two things that a filter may add to its prediction P, once a sensor with slopes H has shown it to be wrong.

/** A jump leaves a rate only faintly correlated with what is read, and it must still be forgotten. */
export const FAINT = 1e-4;

export type Widening = (P: Matrix, H: Matrix) => Matrix;

/** The states that are read may have jumped. Nothing else has, so no covariance grows. */
export function jumpOf(factor: number): Widening {
  return (P, H) => {
    const variances = diagonalOf(P);
    // A slope fitted to sigma points is never exactly zero, so a state counts as read if it makes any real difference.
    const effects = toRows(H).map((row) => row.map((slope, j) => slope ** 2 * variances[j]));
    const isRead = (j: number): boolean => effects.some((row) => row[j] > 1e-12 * Math.max(...row));
    return scale(diagonal(variances.map((variance, j) => (isRead(j) ? variance : 0))), factor);
  };
}

/**
 * Forgets the past, by doubling P. A state drops out once it is hardly correlated with the reading, so one that the
 * sensor cannot bring back does not run away.
 */
export const forgetting: Widening = (P, H) => {
  const [shared, spreads] = [times(H, P), diagonalOf(sandwich(H, P))];
  const correlations = diagonalOf(P).map((variance, j) =>
    Math.max(
      ...spreads.map((spread, i) =>
        spread * variance > 0 ? Math.abs(entry(shared, i, j)) / Math.sqrt(spread * variance) : 0,
      ),
    ),
  );
  return sandwich(diagonal(correlations.map((correlation) => Math.min(correlation / FAINT, 1))), P);
};
