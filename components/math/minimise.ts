import {distance, minus, plus, scaled, weightedSum, type Vector} from "./vector.js";

export interface Minimum {
  readonly x: Vector;
  readonly value: number;
  /** The best point after each iteration. */
  readonly path: readonly Vector[];
  readonly converged: boolean;
}

export interface Vertex {
  readonly x: Vector;
  readonly value: number;
}

/**
 * Nelder and Mead's simplex search, which needs no derivatives. It yields each point whose value it wants, so that a
 * slow function can be worked out in parts. Infinity forbids a point. `isDone` sees each simplex, best point first.
 */
export function* simplexSearch(
  start: Vector,
  step: number,
  isDone: (simplex: readonly Vertex[]) => boolean,
): Generator<Vector, Vertex, number> {
  function* at(x: Vector): Generator<Vector, Vertex, number> {
    return {x, value: yield x};
  }
  const n = start.length;
  const simplex = [yield* at(start)];
  for (let axis = 0; axis < n; axis++)
    simplex.push(yield* at(start.map((value, i) => (i === axis ? value + step : value))));

  while (!isDone(simplex.sort((a, b) => a.value - b.value || 0))) {
    const [best, worst] = [simplex[0], simplex[n]];
    const centre = weightedSum(
      simplex.slice(0, n).map(({x}) => x),
      start.map(() => 1 / n),
    );
    const awayFromWorst = (factor: number): Vector => plus(centre, scaled(minus(centre, worst.x), factor));
    const reflected = yield* at(awayFromWorst(1));
    if (reflected.value < best.value) {
      const expanded = yield* at(awayFromWorst(2));
      simplex[n] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[n - 1].value) {
      simplex[n] = reflected;
    } else {
      const contracted = yield* at(awayFromWorst(reflected.value < worst.value ? 0.5 : -0.5));
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[n] = contracted;
      else for (let i = 1; i <= n; i++) simplex[i] = yield* at(scaled(plus(simplex[i].x, best.x), 0.5));
    }
  }
  return simplex[0];
}

/** Searches until the simplex has shrunk to within `tolerance`. */
export function minimise(
  f: (x: Vector) => number,
  start: Vector,
  {step = 1, tolerance = 1e-6, maxIterations = 500} = {},
): Minimum {
  const path = [start];
  let converged = false;
  const search = simplexSearch(start, step, ([best, ...others]) => {
    path.push(best.x);
    converged = others.every(({x}) => distance(x, best.x) < tolerance);
    return converged || path.length > maxIterations + 1;
  });
  let asked = search.next();
  while (!asked.done) asked = search.next(f(asked.value));
  return {...asked.value, path, converged};
}

/** A step along one axis over which f bends by between 1 and 100, or else the longest allowed. */
function bendingStep(f: (x: Vector) => number, x: Vector, axis: number, longest: number): number {
  const centre = f(x);
  const bend = (step: number): number =>
    Math.abs(f(x.with(axis, x[axis] + step)) + f(x.with(axis, x[axis] - step)) - 2 * centre);
  let step = 1;
  for (let tries = 0; tries < 40 && !(bend(step) <= 100); tries++) step /= 8;
  for (let tries = 0; tries < 40 && step >= 1 && 8 * step <= longest && bend(step) < 1; tries++) step *= 8;
  return step;
}

/**
 * For a negative log-likelihood, whose own curvature says what a small step is on each axis, whatever its origin and
 * unit. It starts afresh until that gains nothing, since a simplex can collapse early.
 */
export function minimiseInOwnUnits(
  f: (x: Vector) => number,
  start: Vector,
  longestSteps: Vector,
): Omit<Minimum, "path"> {
  let best = {x: start, value: f(start), converged: false};
  for (let round = 0; round < 8; round++) {
    const {x: from, value: before} = best;
    const units = from.map((_, axis) => bendingStep(f, from, axis, longestSteps[axis]));
    const placed = (steps: Vector): Vector => from.map((value, i) => value + units[i] * steps[i]);
    const search = {tolerance: 1e-3, maxIterations: 200 * start.length};
    const {x, value} = minimise((steps) => f(placed(steps)), scaled(start, 0), search);
    best = {x: placed(x), value, converged: before - value < 1e-4};
    if (best.converged) break;
  }
  return best;
}
