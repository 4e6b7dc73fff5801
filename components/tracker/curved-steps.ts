import {iteratedCorrect} from "../filters/extended.js";
import type {Correction} from "../filters/kalman.js";
import type {PointSet} from "../filters/point-sets.js";
import {checkResolution, withoutDust} from "../filters/resolution.js";
import {unscentedTransform, type Transformed} from "../filters/transforms.js";
import {unscentedCorrect, withProcessNoise} from "../filters/unscented.js";
import {ArgumentError} from "../math/errors.js";
import {within, type Gaussian} from "../math/gaussian.js";
import {
  add,
  apply,
  diagonal,
  diagonalOf,
  entry,
  identity,
  submatrix,
  times,
  weightedOuter,
  type Matrix,
} from "../math/matrix.js";
import {divideWhereUncertain, isThin, pivotedRoot, squared, THIN} from "../math/roots.js";
import {slopesAt} from "../math/slopes.js";
import {euclidean, sizesAt, withPeriods, type Space} from "../math/space.js";
import type {LinearSensor} from "../math/state-space.js";
import {minus, sequence, type Vector} from "../math/vector.js";
import type {Moment} from "./model.js";
import type {CurvedStep} from "./motion.js";
import type {Sensor} from "./sensors.js";

// The tracker's use of the plain iterated and unscented steps.

/** A sensor that is not linear, at one moment. */
export interface CurvedSensor {
  readonly space: Space;
  h(x: Vector): Vector;
  H(x: Vector): Matrix;
}

export function curvedSensor({h, jacobian, space}: Sensor, prior: Gaussian, now: Moment, rows: number): CurvedSensor {
  const value = (x: Vector): Vector => h?.(x, now) as Vector;
  return {space, h: value, H: (x) => jacobian?.(x, now, rows) ?? slopesAt({...prior, x}, value, space)};
}

/** z less its prediction, with NaN wherever z has a gap. */
export function innovationOf(space: Space, z: Vector, expected: Vector): Vector {
  if (z.length !== expected.length)
    throw new ArgumentError("z", `must have length ${expected.length}, not ${z.length}`);
  const sizes = sizesAt(z, space);
  return space.minus(filled(z, expected), expected).map((value, i) => (Number.isNaN(sizes[i]) ? NaN : value));
}

const filled = (z: Vector, expected: Vector): Vector =>
  z.map((value, i) => (Number.isNaN(value) ? expected[i] : value));

/** The same sensor with only the components that are present. If any is not, it reads their distance from z. */
export function presentOnly(
  sensor: CurvedSensor,
  z: Vector,
  R: Matrix,
  prior: Gaussian,
  present: readonly number[],
): CurvedSensor & {z: Vector; R: Matrix} {
  if (present.length === R.rows) return {...sensor, z, R};
  const whole = filled(z, sensor.h(prior.x));
  const pick = (values: Vector): Vector => present.map((i) => values[i] ?? 0);
  const states = sequence(prior.P.rows, (i) => i);
  const away = (x: Vector): Vector => sensor.space.minus(sensor.h(x), whole);
  return {
    space: sensor.space.sizes ? euclidean : withPeriods(pick(sensor.space.periods ?? [])),
    h: (x) => pick(away(x)),
    H: (x) => submatrix(sensor.H(x), present, states),
    z: present.map(() => 0),
    R: submatrix(R, present, present),
  };
}

/** A correction, with the linear sensor that would have given it. The smoother needs that. */
export interface Linearised {
  readonly correction: Correction;
  sensor(): LinearSensor;
}

type Present = ReturnType<typeof presentOnly>;

export function correctIterated(prior: Gaussian, sensor: Present, maxPasses: number): Linearised {
  const {z, R, space} = sensor;
  let H = identity(0);
  function jacobians(x: Vector): {H: Matrix; V: Matrix} {
    // The slopes are about x's own axes, and P is about the prior's.
    const turn = prior.space?.transport?.(prior.space.minus(x, prior.x));
    H = turn ? times(sensor.H(x), turn) : sensor.H(x);
    return {H, V: identity(R.rows)};
  }
  return {correction: iteratedCorrect(prior, z, {h: sensor.h, jacobians, R, space}, maxPasses), sensor: () => ({H, R})};
}

/** The straight line that fits the points best, and the covariance of what it leaves out. */
function bestLine(
  belief: Gaussian,
  f: (x: Vector) => Vector,
  carried: Transformed,
  to?: Space,
): {slope: Matrix; scatter: Matrix} {
  const [{P}, {steps, residuals}, weights] = [belief, carried, carried.unit.covarianceWeights];
  const leftBy = (slope: Matrix): Vector[] => residuals.map((residual, i) => minus(residual, apply(slope, steps[i])));
  // Along a direction in which the points hardly spread, a fit would be all rounding. There the tangent stands in.
  const blur = sizesAt(belief.x, belief.space).map((size) => (1e-10 * size) ** 2);
  const isBlurred = isThin(P) || diagonalOf(P).some((variance, i) => variance < 1e6 * blur[i]);
  const tangent = isBlurred ? slopesAt(belief, f, to) : undefined;
  const spread = tangent ? add(P, diagonal(blur.map((least, i) => least + THIN * entry(P, i, i)))) : P;
  const fitted = divideWhereUncertain(weightedOuter(tangent ? leftBy(tangent) : residuals, steps, weights), spread);
  const slope = tangent ? add(tangent, fitted) : fitted;
  const errors = leftBy(slope);
  return {slope, scatter: squared(pivotedRoot(weightedOuter(errors, errors, weights)))};
}

export function correctUnscented(prior: Gaussian, {z, h, R, space}: Present, set: PointSet): Linearised {
  const correction = unscentedCorrect(prior, z, {h, R, space}, {set});
  checkResolution(prior, h, set, {P: correction.S, noise: R, space});
  const isExact = diagonalOf(R).includes(0);
  return {
    correction: isExact ? {...correction, posterior: withoutDust(correction.posterior, () => true)} : correction,
    sensor() {
      const {slope, scatter} = bestLine(prior, h, unscentedTransform(prior, h, {set, to: space}), space);
      return {H: slope, R: add(R, scatter)};
    },
  };
}

export function predictUnscented(
  belief: Gaussian,
  {f, Q}: CurvedStep,
  set: PointSet,
): {prior: Gaussian; motion(): {A: Matrix; Q: Matrix}} {
  const carried = unscentedTransform(belief, f, {set, to: belief.space});
  const prior = within(belief.space, carried.x, withProcessNoise(carried, Q));
  checkResolution(belief, f, set, {...prior, noise: Q});
  return {
    prior: withoutDust(prior, (i) => entry(Q, i, i) === 0),
    motion() {
      const {slope, scatter} = bestLine(belief, f, carried, belief.space);
      return {A: slope, Q: add(Q, scatter)};
    },
  };
}
