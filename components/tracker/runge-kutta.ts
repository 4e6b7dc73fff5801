import {discretise, fastestRate} from "../math/discretise.js";
import {ArgumentError, attempt} from "../math/errors.js";
import {isWithin, type Gaussian} from "../math/gaussian.js";
import {add, identity, sandwich, scale, times, type Matrix} from "../math/matrix.js";
import {slopesAt} from "../math/slopes.js";
import {euclidean, slide} from "../math/space.js";
import {scaled, weightedSum, type Vector} from "../math/vector.js";
import type {Moment} from "./model.js";
import type {JacobianAt} from "./varying.js";

// ẋ = rate(x) + w over one step of the tracker, in as many classical Runge-Kutta substeps as it needs.

/** The most that the fastest motion may turn or decay in one substep, in radians or e-folds. */
const LONGEST = 0.2;
/** Halving the substeps must move the mean by less than this many standard deviations. */
const ACCURACY = 1e-4;
const MOST_SUBSTEPS = 2 ** 16;

export function integrate(
  rate: (x: Vector, now: Moment) => Vector,
  jacobian: JacobianAt | undefined,
  density: Matrix,
  belief: Gaussian,
  now: Moment,
): {f(x: Vector): Vector; A(): Matrix; Q: Matrix} {
  const {P, space = euclidean} = belief;
  const at = (share: number): Moment => ({...now, t: now.t - (1 - share) * now.dt});

  function substep(x: Vector, k: number, count: number): Vector {
    const h = now.dt / count;
    const ahead = (slope: Vector, part: number): Vector =>
      rate(slide(space, x, scaled(slope, part * h)), at((k + part) / count));
    const k1 = rate(x, at(k / count));
    const k2 = ahead(k1, 0.5);
    const k3 = ahead(k2, 0.5);
    return slide(space, x, weightedSum([k1, k2, k3, ahead(k3, 1)], [h / 6, h / 3, h / 3, h / 6]));
  }

  function path(start: Vector, count: number): Vector[] {
    const points = [start];
    for (let k = 0; k < count; k++) points.push(substep(points[k], k, count));
    return points;
  }

  /** How an error at x grows. States with no doubt now may have some by the end, so they get a slope too. */
  function errorRates(x: Vector, when: Moment, spread: Matrix): Matrix {
    const F = jacobian?.(x, when, P.rows) ?? slopesAt({x, P: spread, space}, (near) => rate(near, when));
    return space.turning ? add(F, space.turning(rate(x, when))) : F;
  }

  const spread = withEveryState(add(P, scale(density, now.dt)));
  const first = errorRates(belief.x, at(0), spread);
  const {A: roughA, Q: roughQ} = discretise(first, density, Math.min(now.dt, 1 / fastestRate(first)));
  const roughP = withEveryState(add(sandwich(roughA, P), roughQ), 1e-12);

  // The path that is kept has twice the substeps, so that each of the others has a midpoint.
  let count = Math.max(1, Math.ceil((fastestRate(first) * now.dt) / (2 * LONGEST)));
  let coarse: Vector | undefined;
  let points: Vector[] | undefined;
  for (; ; count *= 2) {
    if (!(count <= MOST_SUBSTEPS))
      throw new ArgumentError(
        "rate(x)",
        `changes too fast to follow over a step of ${now.dt}, even in ${MOST_SUBSTEPS} parts`,
      );
    // Substeps that are too long can overflow, or leave the model's domain.
    coarse ??= attempt(() => path(belief.x, count)).value?.[count];
    points = attempt(() => path(belief.x, 2 * count)).value;
    if (coarse && points && isWithin(ACCURACY, {x: coarse, P: roughP, space}, points[2 * count], 4 * count)) break;
    coarse = points?.[2 * count];
  }

  let [A, Q] = [identity(P.rows), scale(density, 0)];
  for (let k = 0; k < count; k++) {
    const F = errorRates(points[2 * k + 1], at((k + 0.5) / count), spread);
    const part = discretise(F, density, now.dt / count);
    [A, Q] = [times(part.A, A), add(sandwich(part.A, Q), part.Q)];
  }
  const end = points[2 * count];
  return {f: (x) => (x === belief.x ? end : path(x, 2 * count)[2 * count]), A: () => A, Q};
}

/** Gives the states that are known exactly a variance, where only a scale is wanted. */
function withEveryState({rows, cols, data}: Matrix, variance = 1): Matrix {
  return {rows, cols, data: data.map((value, at) => (at % (cols + 1) === 0 && value === 0 ? variance : value))};
}
