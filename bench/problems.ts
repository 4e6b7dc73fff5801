// The problems that the filter's step is timed on.
import {seededRandom} from "../components/math/random.js";
import {sequence} from "../components/math/vector.js";

type Rows = number[][];

export interface Problem {
  readonly A: Rows;
  readonly Q: Rows;
  readonly H: Rows;
  readonly R: Rows;
  readonly x: number[];
  readonly P: Rows;
  readonly readings: Rows;
}

export const STEPS = 500;

const square = (size: number, at: (i: number, j: number) => number): number[][] =>
  sequence(size, (i) => sequence(size, (j) => at(i, j)));

/** Positions and then velocities along n / 2 axes, with each position read. */
function constantVelocity(n: number): Problem {
  const [{normal}, m, dt] = [seededRandom(n), n / 2, 0.1];
  const noise = [dt ** 3 / 3, dt ** 2 / 2, dt];
  return {
    A: square(n, (i, j) => (i === j ? 1 : j === i + m ? dt : 0)),
    Q: square(n, (i, j) => (i % m === j % m ? noise[Number(i >= m) + Number(j >= m)] : 0)),
    H: square(n, (i, j) => Number(i === j)).slice(0, m),
    R: square(m, (i, j) => (i === j ? 0.25 : 0)),
    x: sequence(n, normal),
    P: square(n, (i, j) => Number(i === j)),
    readings: sequence(STEPS, () => sequence(m, normal)),
  };
}

/** Every matrix is full, so that nobody gains from zeros. */
function dense(n: number): Problem {
  const {normal} = seededRandom(n);
  const filled = (rows: number, cols: number): number[][] => sequence(rows, () => sequence(cols, normal));
  function covariance(size: number): number[][] {
    const root = filled(size, size);
    return square(size, (i, j) => root[i].reduce((sum, value, k) => sum + value * root[j][k], Number(i === j)));
  }
  return {
    A: square(n, (i, j) => 0.7 * Number(i === j) + (0.2 * normal()) / Math.sqrt(n)),
    Q: covariance(n),
    H: filled(n / 2, n),
    R: covariance(n / 2),
    x: sequence(n, normal),
    P: covariance(n),
    readings: filled(STEPS, n / 2),
  };
}

export const PROBLEMS = {"constant velocity": constantVelocity, dense};
