import {symmetricEigen} from "../math/eigen.js";
import {matrix, times, timesTransposed, toRows, transpose, type Matrix} from "../math/matrix.js";
import type {Vector} from "../math/vector.js";

/** The rank of [H; H A; H A²; …]: how many independent directions of the state the readings can reveal. */
export function observableDirections(A: Matrix, H: Matrix): number {
  if (H.rows === 0) return 0;
  const rows: Vector[] = [];
  for (let power = 0, seen = H; power < A.rows; power++, seen = times(seen, A)) rows.push(...toRows(seen));
  const columns = transpose(matrix(rows));
  const {values} = symmetricEigen(timesTransposed(columns, columns));
  return values.filter((value) => value > 1e-12 * values[0]).length;
}
