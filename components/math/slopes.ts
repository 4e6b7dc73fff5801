import {ArgumentError} from "./errors.js";
import type {Gaussian} from "./gaussian.js";
import {entry, zeroArray, type Matrix} from "./matrix.js";
import {euclidean, sizesAt, slide, type Space} from "./space.js";
import type {Vector} from "./vector.js";

// Derivatives of a model that gives none. No one step suits every model: a vague belief is wider than the model's
// curves, and a position far from the origin has few digits to spare. So the step starts from the belief's own spread,
// which depends on neither the origin nor the units, and shrinks until the answer settles.

/** Neither is a round number, so that no two steps in a row are whole turns of an angle. */
const FIRST_STEP = 0.37;
const SHRINK = 7.3;
const MOST_STEPS = 24;
/** Two slopes this close are extrapolated to one with about twice the digits. */
const SETTLED = 1e-5;

/** A central difference of one output. */
interface Difference {
  readonly slope: number;
  /** How far the slopes to either side disagree. Where the function is smooth, it shrinks with the step. */
  readonly bend: number;
  /** What rounding the outputs alone could do to either. */
  readonly rounding: number;
}

/** Follows one output's differences as the step shrinks. */
interface Search {
  last?: Difference;
  best?: {slope: number; change: number};
  isDone?: boolean;
}

function consider(search: Search, next: Difference): void {
  const {last, best} = search;
  search.last = next;
  if (!last) return;
  const change = Math.abs(next.slope - last.slope);
  const isSmooth = next.bend <= last.bend / 2 + 4 * next.rounding;
  const extrapolated = next.slope + (next.slope - last.slope) / (SHRINK ** 2 - 1);
  if (isSmooth && change <= next.rounding) {
    Object.assign(search, {best: {slope: last.slope, change}, isDone: true});
  } else if (change <= SETTLED * Math.abs(next.slope) && (isSmooth || next.bend <= SETTLED * Math.abs(next.slope))) {
    Object.assign(search, {best: {slope: isSmooth ? extrapolated : last.slope, change}, isDone: true});
  } else if (best && change > best.change && change < 0.2 * Math.abs(best.slope)) {
    // Rounding inside the model has begun to outweigh its curvature.
    search.isDone = true;
  } else {
    search.best = change < 0.01 * Math.abs(next.slope) ? {slope: last.slope, change} : undefined;
  }
}

/** The Jacobian of f at the belief's mean. A state that is known exactly gets a column of zeros, as it cannot matter. */
export function slopesAt({x, P, space = euclidean}: Gaussian, f: (x: Vector) => Vector, to: Space = euclidean): Matrix {
  const centre = f(x);
  const [rows, cols] = [sizesAt(centre, to).length, P.rows];
  const [inputs, outputs] = [sizesAt(x, space), sizesAt(centre, to)];
  const data = zeroArray(rows * cols);

  function differences(column: number, size: number): Difference[] {
    const sides = [size, -size].map((signed) => {
      const step = zeroArray(cols);
      step[column] = signed;
      const point = slide(space, x, step);
      // Dividing by the step that was really taken cancels the rounding of x.
      const taken = space === euclidean || space.periods ? point[column] - x[column] : signed;
      return {taken, rise: to.minus(f(point), centre)};
    });
    const [up, down] = sides;
    return up.rise.map((rise, i) => ({
      slope: (rise - down.rise[i]) / (up.taken - down.taken),
      bend: Math.abs(rise / up.taken - down.rise[i] / down.taken),
      rounding: (2 * Number.EPSILON * (Math.abs(outputs[i]) + Math.abs(rise))) / size,
    }));
  }

  for (let column = 0; column < cols; column++) {
    if (entry(P, column, column) === 0) continue;
    const least = 16 * Number.EPSILON * Math.abs(inputs[column]);
    const searches = Array.from({length: rows}, (): Search => ({}));
    let size = Math.max(FIRST_STEP * Math.sqrt(entry(P, column, column)), 1e6 * least);
    let failure: unknown;
    for (let tries = 0; tries < MOST_STEPS && size > least && !searches.every(({isDone}) => isDone); tries++) {
      try {
        differences(column, size).forEach((next, i) => searches[i].isDone || consider(searches[i], next));
      } catch (error) {
        // A long step may leave the model's domain.
        failure = error;
      }
      size /= SHRINK;
    }
    searches.forEach(({best, last}, i) => {
      const slope = (best ?? last)?.slope;
      if (slope === undefined) throw noSlope(column, failure);
      data[i * cols + column] = slope;
    });
  }
  return {rows, cols, data};
}

function noSlope(column: number, failure: unknown): unknown {
  if (!(failure instanceof ArgumentError)) return failure;
  return new ArgumentError(failure.argument, `has no slope along state ${column}: just beside x, ${failure.message}`);
}
