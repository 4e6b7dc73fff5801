import * as intersection from "../filters/intersection.js";
import * as kalman from "../filters/kalman.js";
import {checkCovariance} from "../math/checks.js";
import {invertibleRoot, whiten} from "../math/cholesky.js";
import {ArgumentError, located} from "../math/errors.js";
import {checkGaussian, within, type Gaussian} from "../math/gaussian.js";
import {diagonalOf} from "../math/matrix.js";
import {choleskyRoot} from "../math/roots.js";
import {euclidean, type Space} from "../math/space.js";
import {dot} from "../math/vector.js";
import {asArray, asGaussian, asProcess, asReading, asSensor, asVector} from "../math/given.js";
import type {Belief, LinearProcessLike, LinearSensorLike, ReadingLike, VectorLike} from "../math/given-types.js";

/** The time update, with an optional control input u. */
export function predict(belief: Belief, process: LinearProcessLike, u?: VectorLike): Gaussian {
  return kalman.predict(asGaussian(belief), asProcess(process), u && asArray(u));
}

/** The measurement update from the reading z, in which `null` marks a missing component. */
export function observe(prior: Belief, z: ReadingLike, sensor: LinearSensorLike): kalman.Correction {
  return kalman.observe(asGaussian(prior), asReading(z), asSensor(sensor));
}

/** The measurement update from an innovation that you have worked out yourself. For a reading, use `observe`. */
export function correct(prior: Belief, innovation: VectorLike, sensor: LinearSensorLike): kalman.Correction {
  const [{H, R, space}, given] = [asSensor(sensor), asArray(innovation)];
  const zero = (): number[] => asVector("innovation", given, H.rows).map(() => 0);
  return kalman.correct(asGaussian(prior), space?.periods ? space.minus(given, zero()) : given, {H, R});
}

/** The normalised estimation error squared. For an honest belief it averages the number of states. */
export function nees(belief: Belief, truth: VectorLike, space?: Space): number {
  const {x, P, space: states = euclidean} = asGaussian(belief, space);
  const error = states.minus(asVector("truth", truth, x.length), x);
  checkCovariance("P", P, error.length);
  const L = choleskyRoot(P);
  const white = whiten(P.root && !diagonalOf(L).includes(0) ? L : invertibleRoot(P, "P"), error);
  return dot(white, white);
}

/**
 * Covariance intersection: fuses two estimates whose errors are related in an unknown way. It picks the weight that
 * leaves P the smallest `size`. The determinant gives the same weight in any units, and the trace does not.
 */
export function intersect(a: Belief, b: Belief, space?: Space, size: intersection.Size = "determinant"): Gaussian {
  const [first, second] = Object.entries({a, b}).map(([name, belief]) =>
    located(`in ${name}`, () => {
      const checked = asGaussian(belief, space);
      checkGaussian(checked);
      invertibleRoot(checked.P, "P");
      return checked;
    }),
  );
  if (second.x.length !== first.x.length)
    throw new ArgumentError("b", `must have ${first.x.length} states, as a has, not ${second.x.length}`);
  // Any array is the fourth argument that `reduce` passes.
  const chosen = Array.isArray(size) ? "determinant" : size;
  if (chosen !== "determinant" && chosen !== "trace")
    throw new ArgumentError("size", 'must be "determinant" or "trace"');
  const shared = {...first, space: first.space ?? second.space};
  const {x, P} = intersection.intersect(shared, second, intersection.bestWeight(first, second, chosen));
  return within(shared.space, x, P);
}
