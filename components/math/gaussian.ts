import {checkCovariance, checkVector} from "./checks.js";
import {invertibleRoot, logDeterminant, measure, whiten} from "./cholesky.js";
import {add, apply, entry, matrix, scalar, scale, submatrix, weightedOuter, zeroArray, type Matrix} from "./matrix.js";
import {carry, eigenRoot} from "./roots.js";
import {euclidean, sizesAt, type Space} from "./space.js";
import {dot, linspace, plus, type Vector} from "./vector.js";

const LOG_TWO_PI = Math.log(2 * Math.PI);

/** A belief: a mean x and a covariance P. */
export interface Gaussian {
  readonly x: Vector;
  readonly P: Matrix;
  /** Given if some states are angles. Each step hands it on. */
  readonly space?: Space;
}

/** A belief about one number. */
export interface Normal {
  readonly mean: number;
  readonly variance: number;
}

export function checkGaussian({x, P, space}: Gaussian): void {
  checkVector("x", x);
  checkCovariance("P", P, sizesAt(x, space).length);
}

/** A belief in the given space, with its angles wrapped. */
export function within(space: Space | undefined, x: Vector, P: Matrix): Gaussian {
  return space ? {x: space.plus(x, zeroArray(P.rows)), P, space} : {x, P};
}

/** The belief with its mean moved by `step`, and a new covariance. A rotation's axes move with it, so P is reset to them. */
export function moved({x, space}: Gaussian, step: Vector, P: Matrix): Gaussian {
  if (!space) return {x: plus(x, step), P};
  return {x: space.plus(x, step), P: space.transport ? carry(space.transport(step), P) : P, space};
}

export function fromNormal({mean, variance}: Normal): Gaussian {
  return {x: [mean], P: scalar(variance)};
}

/** The belief about one component. */
export function toNormal({x, P}: Gaussian, index = 0): Normal {
  return {mean: x[index], variance: P.data[index * P.cols + index]};
}

/** A two-dimensional Gaussian from its standard deviations and their correlation. */
export function correlated(x: Vector, [first, second]: Vector, correlation: number): Gaussian {
  const covariance = correlation * first * second;
  return {
    x,
    P: matrix([
      [first ** 2, covariance],
      [covariance, second ** 2],
    ]),
  };
}

/** The belief about some of the components. */
export function marginal({x, P}: Gaussian, indices: readonly number[]): Gaussian {
  return {x: indices.map((i) => x[i]), P: submatrix(P, indices, indices)};
}

export function normalDensity({mean, variance}: Normal, at: number): number {
  return Math.exp(-((at - mean) ** 2) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
}

export interface Fit {
  /** rᵀ S⁻¹ r: the squared length of the residual, counted in standard deviations. */
  readonly squaredDistance: number;
  readonly logLikelihood: number;
}

/** How well a residual r fits a zero-mean Gaussian with covariance S. */
export function fit(residual: Vector, S: Matrix, name = "S"): Fit {
  const {squaredDistance, logDeterminant: logSize} = measure(residual, S, name);
  return fitOf(squaredDistance, logSize, residual.length);
}

/** The same from rᵀ S⁻¹ r, log |S| and the length of r. */
export function fitOf(squaredDistance: number, logSize: number, length: number): Fit {
  return {squaredDistance, logLikelihood: -(squaredDistance + (length * LOG_TWO_PI + logSize)) / 2};
}

/** The logarithm of a zero-mean Gaussian density, for use on many residuals. */
export function logDensity(S: Matrix, name: string): (residual: Vector) => number {
  checkCovariance(name, S, S.rows);
  const L = invertibleRoot(S, name);
  const logNormaliser = S.rows * LOG_TWO_PI + logDeterminant(L);
  return (residual) => {
    const white = whiten(L, residual);
    return -(dot(white, white) + logNormaliser) / 2;
  };
}

/** The normalised estimation error squared. For an honest belief it averages the number of states. */
export function nees({x, P, space = euclidean}: Gaussian, truth: Vector): number {
  return fit(space.minus(truth, x), P, "P").squaredDistance;
}

/** True if the point lies within this many standard deviations of the mean in every state, rounding aside. */
export function isWithin(
  deviations: number,
  {x, P, space = euclidean}: Gaussian,
  point: Vector,
  roundings = 4,
): boolean {
  const sizes = sizesAt(x, space);
  const rounding = (i: number): number => roundings * Number.EPSILON * Math.abs(sizes[i]);
  return space.minus(point, x).every((gap, i) => Math.abs(gap) <= deviations * Math.sqrt(entry(P, i, i)) + rounding(i));
}

export interface Mixture extends Gaussian {
  /** The part of P that comes from the components disagreeing with each other. */
  readonly spread: Matrix;
}

/** The one Gaussian that has the mean and covariance of a weighted mixture. */
export function merge(components: readonly Gaussian[], weights: Vector): Mixture {
  const space = components.find((component) => component.space)?.space;
  const means = components.map((component) => component.x);
  const x = (space ?? euclidean).mean(means, weights);
  const offsets = means.map((mean) => (space ?? euclidean).minus(mean, x));
  const spread = weightedOuter(offsets, offsets, weights);
  const own = components.map(({P}, j) => scale(P, weights[j])).reduce(add);
  return {...within(space, x, add(own, spread)), spread};
}

/** Welford's method, for samples too many to keep. There are no moments until one has been added. */
export function runningMoments(): {add(sample: Vector): void; count(): number; moments(): Gaussian} {
  let count = 0;
  let [x, offset, data]: number[][] = [[], [], []];
  return {
    add(sample) {
      const n = sample.length;
      if (count++ === 0) [x, offset, data] = [n, n, n * n].map(zeroArray);
      for (let i = 0; i < n; i++) x[i] += (offset[i] = sample[i] - x[i]) / count;
      const weight = 1 - 1 / count;
      for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) data[i * n + j] += offset[i] * offset[j] * weight;
    },
    count: () => count,
    moments: () => ({x: x.slice(), P: scale({rows: x.length, cols: x.length, data}, 1 / count)}),
  };
}

/** The mean and covariance of equally weighted samples (divided by their count, not by one less). */
export function sampleMoments(samples: readonly Vector[]): Gaussian {
  const running = runningMoments();
  for (const sample of samples) running.add(sample);
  return running.moments();
}

/** The closed outline of the points k standard deviations from the mean of a two-dimensional Gaussian. */
export function ellipseOutline({x, P}: Gaussian, k: number): Vector[] {
  const axes = scale(eigenRoot(P), k);
  return linspace(0, 2 * Math.PI, 65).map((angle) => plus(x, apply(axes, [Math.cos(angle), Math.sin(angle)])));
}

/** The probability inside that outline. */
export function ellipseMass(k: number): number {
  return -Math.expm1(-(k * k) / 2);
}
