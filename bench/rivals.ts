// The same linear filter, written with each rival. All but ours use the short form P = (I − K H) P, and check little.
import {createRequire} from "node:module";
import * as mathjs from "mathjs";
import {inverse, Matrix} from "ml-matrix";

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

/** Filters every reading, and gives the last mean followed by the entries of the last covariance. */
export type Contender = (problem: Problem) => number[];

interface PackageState {
  mean: Rows;
  covariance: Rows;
}
interface PackageFilter {
  predict(options: {previousCorrected?: PackageState}): PackageState;
  correct(options: {predicted: PackageState; observation: Rows}): PackageState;
}
const {KalmanFilter} = createRequire(import.meta.url)("kalman-filter") as {
  KalmanFilter: new (options: object) => PackageFilter;
};
const column = (values: number[]): Rows => values.map((value) => [value]);

const withPackage: Contender = ({A, Q, H, R, x, P, readings}) => {
  const filter = new KalmanFilter({
    dynamic: {dimension: x.length, transition: A, covariance: Q, init: {mean: column(x), covariance: P, index: -1}},
    observation: {dimension: R.length, stateProjection: H, covariance: R},
  });
  let state: PackageState | undefined;
  for (const z of readings)
    state = filter.correct({predicted: filter.predict({previousCorrected: state}), observation: column(z)});
  return [...(state?.mean ?? []), ...(state?.covariance ?? [])].flat();
};

const withMathjs: Contender = (problem) => {
  const {add, identity, inv, matrix, multiply, subtract, transpose} = mathjs;
  const [A, Q, H, R] = [problem.A, problem.Q, problem.H, problem.R].map((rows) => matrix(rows));
  const [At, Ht, I] = [transpose(A), transpose(H), identity(problem.x.length) as mathjs.Matrix];
  let [x, P] = [matrix(column(problem.x)), matrix(problem.P)];
  for (const z of problem.readings) {
    x = multiply(A, x);
    P = add(multiply(multiply(A, P), At), Q);
    const cross = multiply(P, Ht);
    const K = multiply(cross, inv(add(multiply(H, cross), R)));
    x = add(x, multiply(K, subtract(matrix(column(z)), multiply(H, x))));
    P = multiply(subtract(I, multiply(K, H)), P);
  }
  return [...(x.toArray() as Rows), ...(P.toArray() as Rows)].flat();
};

const withMlMatrix: Contender = (problem) => {
  const [A, Q, H, R] = [problem.A, problem.Q, problem.H, problem.R].map((rows) => new Matrix(rows));
  const [At, Ht, I] = [A.transpose(), H.transpose(), Matrix.eye(problem.x.length)];
  let [x, P] = [Matrix.columnVector(problem.x), new Matrix(problem.P)];
  for (const z of problem.readings) {
    x = A.mmul(x);
    P = A.mmul(P).mmul(At).add(Q);
    const cross = P.mmul(Ht);
    const K = cross.mmul(inverse(H.mmul(cross).add(R)));
    x = x.add(K.mmul(Matrix.columnVector(z).sub(H.mmul(x))));
    P = Matrix.sub(I, K.mmul(H)).mmul(P);
  }
  return [...x.to1DArray(), ...P.to1DArray()];
};

/** out = a b, or a bᵀ, for an a of the given size. */
function product(
  out: Float64Array,
  a: Float64Array,
  b: Float64Array,
  rows: number,
  inner: number,
  cols: number,
  transposed: boolean,
): void {
  const [down, across] = transposed ? [1, inner] : [cols, 1];
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      let sum = 0;
      for (let k = 0; k < inner; k++) sum += a[i * inner + k] * b[k * down + j * across];
      out[i * cols + j] = sum;
    }
  }
}

/** No allocation and no checks: about the best that plain JavaScript loops can do. */
const inPlace: Contender = (problem) => {
  const [A, Q, H, R, P] = [problem.A, problem.Q, problem.H, problem.R, problem.P].map((rows) =>
    Float64Array.from(rows.flat()),
  );
  const [n, m, x] = [problem.x.length, problem.R.length, Float64Array.from(problem.x)];
  const [AP, HP, S, next, innovation] = [n * n, m * n, m * m, n, m].map((size) => new Float64Array(size));
  for (const z of problem.readings) {
    product(next, A, x, n, n, 1, false);
    product(AP, A, P, n, n, n, false);
    product(P, AP, A, n, n, n, true);
    for (let i = 0; i < n * n; i++) P[i] += Q[i];
    product(HP, H, P, m, n, n, false);
    product(S, HP, H, m, n, m, true);
    product(innovation, H, next, m, n, 1, false);
    for (let i = 0; i < m * m; i++) S[i] += R[i];
    for (let i = 0; i < m; i++) innovation[i] = z[i] - innovation[i];
    for (let i = 0; i < n; i++) x[i] = next[i];
    // Eliminating S one row at a time makes the readings independent, and each is then a scalar update.
    for (let k = 0; k < m; k++) {
      for (let i = k + 1; i < m; i++) {
        const factor = S[i * m + k] / S[k * m + k];
        for (let j = k; j < m; j++) S[i * m + j] -= factor * S[k * m + j];
        for (let j = 0; j < n; j++) HP[i * n + j] -= factor * HP[k * n + j];
        innovation[i] -= factor * innovation[k];
      }
      for (let i = 0; i < n; i++) {
        const gain = HP[k * n + i] / S[k * m + k];
        x[i] += gain * innovation[k];
        for (let j = 0; j < n; j++) P[i * n + j] -= gain * HP[k * n + j];
      }
    }
  }
  return [...x, ...P];
};

export const RIVALS = {
  "kalman-filter": withPackage,
  mathjs: withMathjs,
  "ml-matrix": withMlMatrix,
  "in place": inPlace,
};
