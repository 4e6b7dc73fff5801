import type {Fit, Gaussian} from "../math/gaussian.js";
import type {Matrix} from "../math/matrix.js";
import type {Vector} from "../math/vector.js";

/** What every kind of measurement update gives. */
export interface Correction extends Fit {
  readonly posterior: Gaussian;
  /** The measurement minus its prediction. */
  readonly innovation: Vector;
  /** The covariance that the filter expects the innovation to have. */
  readonly S: Matrix;
  readonly K: Matrix;
}
