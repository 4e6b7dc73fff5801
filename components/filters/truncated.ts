import {symmetricEigen} from "../math/eigen.js";
import {checkCovariance} from "../math/checks.js";
import {diagonal, sandwich, type Matrix} from "../math/matrix.js";

/**
 * Inverts a covariance only along the directions whose variance exceeds `cutoff` times the largest, and ignores the
 * rest. For a covariance, the singular value decomposition is the eigendecomposition.
 */
export function truncatedInverse(S: Matrix, cutoff: number): Matrix {
  checkCovariance("S", S, S.rows);
  const {values, vectors} = symmetricEigen(S);
  return sandwich(vectors, diagonal(values.map((value) => (value > cutoff * values[0] ? 1 / value : 0))));
}
