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
 * Nelder and Mead's simplex search, which needs no derivatives. `f` may return Infinity to forbid a point.
 * It yields the simplex, best point first, until the caller is content.
 */
export function* simplexSearch(f: (x: Vector) => number, start: Vector, step = 1): Generator<readonly Vertex[], never> {
  const at = (x: Vector): Vertex => ({x, value: f(x)});
  const n = start.length;
  let simplex = [start, ...start.map((_, axis) => start.map((value, i) => (i === axis ? value + step : value)))].map(
    at,
  );

  for (;;) {
    yield simplex.sort((a, b) => a.value - b.value || 0);
    const [best, worst] = [simplex[0], simplex[n]];
    const centre = weightedSum(
      simplex.slice(0, n).map(({x}) => x),
      start.map(() => 1 / n),
    );
    const awayFromWorst = (factor: number): Vertex => at(plus(centre, scaled(minus(centre, worst.x), factor)));
    const reflected = awayFromWorst(1);
    if (reflected.value < best.value) {
      const expanded = awayFromWorst(2);
      simplex[n] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[n - 1].value) {
      simplex[n] = reflected;
    } else {
      const contracted = awayFromWorst(reflected.value < worst.value ? 0.5 : -0.5);
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[n] = contracted;
      else simplex = simplex.map(({x}) => at(scaled(plus(x, best.x), 0.5)));
    }
  }
}

/** Searches until the simplex has shrunk to within `tolerance`. */
export function minimise(
  f: (x: Vector) => number,
  start: Vector,
  {step = 1, tolerance = 1e-6, maxIterations = 500} = {},
): Minimum {
  const search = simplexSearch(f, start, step);
  const path = [start];
  for (let iteration = 0; ; iteration++) {
    const [best, ...others] = search.next().value;
    path.push(best.x);
    const converged = others.every(({x}) => distance(x, best.x) < tolerance);
    if (converged || iteration === maxIterations) return {...best, path, converged};
  }
}
