import {ArgumentError} from "../math/errors.js";
import type {Gaussian} from "../math/gaussian.js";
import {diagonalOf, entry, zeroArray, type Matrix} from "../math/matrix.js";
import {withCertain} from "../math/roots.js";
import {euclidean, sizesAt, slide, type Space} from "../math/space.js";
import {sum} from "../math/statistics.js";
import type {Vector} from "../math/vector.js";
import type {PointSet} from "./point-sets.js";

// Sigma points are numbers near the mean, so they cannot show a spread that is finer than the mean's last digits.

/** Rounding that reaches this share of a standard deviation has spoilt the result. */
const TOLERATED = 0.01;

const roundingOf = (value: number): number => (Number.EPSILON / 2) * Math.abs(value);

/** What a function made of the sigma points. `P` includes `noise`, if any was added. */
interface Outcome {
  readonly P: Matrix;
  readonly noise?: Matrix;
  readonly space?: Space;
}

function refusal(where: string, magnified: number): ArgumentError {
  const remedy = magnified > 10 ? "Use a larger alpha, or move the origin nearer" : "Move the origin nearer";
  return new ArgumentError("P", `is too small ${where}: rounding would destroy the sigma points. ${remedy}`);
}

/** Refuses a result in which rounding rivals the spread. Weights of opposite sign magnify it. */
export function checkResolution(belief: Gaussian, f: (x: Vector) => Vector, set: PointSet, outcome: Outcome): void {
  const {x, P, space = euclidean} = belief;
  const magnified = sum(set(P.rows).meanWeights.map(Math.abs));
  const centre = f(x);
  const [inputs, outputs] = [sizesAt(x, space), sizesAt(centre, outcome.space)];
  const limits = diagonalOf(outcome.P).map((variance) => (TOLERATED * Math.sqrt(Math.max(variance, 0))) / magnified);
  diagonalOf(P).forEach((variance, j) => {
    const deviation = Math.sqrt(variance);
    if (deviation === 0 || TOLERATED * deviation >= magnified * roundingOf(inputs[j])) return;
    const nudge = zeroArray(P.rows);
    nudge[j] = 2 * roundingOf(inputs[j]);
    const effects = (outcome.space ?? euclidean).minus(f(slide(space, x, nudge)), centre);
    if (effects.some((effect, i) => Math.abs(effect) > limits[i]))
      throw refusal(
        `in state ${j}, a deviation of ${deviation.toPrecision(2)} beside a value of ${inputs[j]}`,
        magnified,
      );
  });
  limits.forEach((limit, i) => {
    // With no noise and plain weights, a spread that shrinks into the rounding has simply become certainty.
    const isAtStake = (outcome.noise && entry(outcome.noise, i, i) > 0) || (magnified > 10 && limit > 0);
    if (isAtStake && roundingOf(outputs[i]) > limit)
      throw refusal(`beside the value ${outputs[i]} in entry ${i} of the model's result`, magnified);
  });
}

/** Clears a spread that has shrunk into the rounding of its mean, in the states to which no noise was added. */
export function withoutDust(belief: Gaussian, isNoiseless: (state: number) => boolean): Gaussian {
  const sizes = sizesAt(belief.x, belief.space);
  const isDust = diagonalOf(belief.P).map(
    (variance, i) => variance > 0 && isNoiseless(i) && TOLERATED * Math.sqrt(variance) < roundingOf(sizes[i]),
  );
  return {...belief, P: withCertain(belief.P, isDust)};
}
