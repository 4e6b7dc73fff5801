import {iteratedCorrect} from "../filters/extended.js";
import type {Correction} from "../filters/kalman.js";
import type {PointSet} from "../filters/point-sets.js";
import {checkResolution, withoutDust} from "../filters/resolution.js";
import {unscentedTransform, type Transformed} from "../filters/transforms.js";
import {unscentedCorrect, withProcessNoise} from "../filters/unscented.js";
import {ArgumentError} from "../math/errors.js";
import {within, type Gaussian} from "../math/gaussian.js";
import {add, apply, diagonalOf, entry, identity, submatrix, times, weightedOuter, type Matrix} from "../math/matrix.js";
import {divideWhereUncertain, pivotedRoot, squared} from "../math/roots.js";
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
function bestLine({steps, residuals, unit}: Transformed, P: Matrix): {slope: Matrix; scatter: Matrix} {
  const slope = divideWhereUncertain(weightedOuter(residuals, steps, unit.covarianceWeights), P);
  const errors = residuals.map((residual, i) => minus(residual, apply(slope, steps[i])));
  return {slope, scatter: squared(pivotedRoot(weightedOuter(errors, errors, unit.covarianceWeights)))};
}

export function correctUnscented(prior: Gaussian, {z, h, R, space}: Present, set: PointSet): Linearised {
  const correction = unscentedCorrect(prior, z, {h, R, space}, {set});
  checkResolution(prior, h, set, {P: correction.S, noise: R, space});
  const isExact = diagonalOf(R).includes(0);
  return {
    correction: isExact ? {...correction, posterior: withoutDust(correction.posterior, () => true)} : correction,
    sensor() {
      const {slope, scatter} = bestLine(unscentedTransform(prior, h, {set, to: space}), prior.P);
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
      const {slope, scatter} = bestLine(carried, belief.P);
      return {A: slope, Q: add(Q, scatter)};
    },
  };
}
