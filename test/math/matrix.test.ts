import * as math from "mathjs";
import {expect, it} from "vitest";
import {cholesky, divide, logDeterminant} from "../../components/math/cholesky.js";
import {symmetricEigen} from "../../components/math/eigen.js";
import * as M from "../../components/math/matrix.js";
import {plus} from "../../components/math/vector.js";
import {expectClose, forRandomProblems} from "../support/numeric.js";

const rows = M.toRows;

it("adds, multiplies and transposes as mathjs does", () =>
  forRandomProblems(({dense, vector, covariance, n, m}) => {
    const [A, B, P, x] = [dense(m, n), dense(m, n), covariance(n), vector(n)];
    expectClose(M.add(A, B), math.add(rows(A), rows(B)));
    expectClose(M.subtract(A, B), math.subtract(rows(A), rows(B)));
    expectClose(M.scale(A, -2.5), math.multiply(rows(A), -2.5));
    expect(rows(M.transpose(A))).toEqual(math.transpose(rows(A)));
    expectClose(M.apply(A, x), math.multiply(rows(A), x));
    expectClose(M.times(A, P), math.multiply(rows(A), rows(P)));
    expectClose(M.timesTransposed(A, B), math.multiply(rows(A), math.transpose(rows(B))));
    expectClose(M.sandwich(A, P), math.multiply(rows(A), rows(P), math.transpose(rows(A))));
    expectClose(M.outer(x), math.multiply(math.transpose([x]), [x]));
    expectClose(M.trace(P), math.trace(rows(P)));
  }));

it("divides, and finds determinants and eigenvalues, as mathjs does", () =>
  forRandomProblems(({dense, covariance, n, m}) => {
    const [B, S] = [dense(m, n), covariance(n)];
    expectClose(divide(B, S), math.multiply(rows(B), math.inv(rows(S))));
    expectClose(logDeterminant(cholesky(S)), Math.log(math.det(rows(S))));
    const {values, vectors} = symmetricEigen(S);
    expectClose(
      values,
      [...math.eigs(rows(S)).values].sort((a, b) => b - a),
      1e-8,
    );
    expectClose(M.sandwich(vectors, M.diagonal(values)), S, 1e-13);
  }));

it("keeps A P Aᵀ exactly symmetric", () =>
  forRandomProblems(({dense, covariance, n, m}) => {
    const result = M.sandwich(dense(m, n), covariance(n));
    expect(result).toEqual(M.transpose(result));
  }));

it("refuses shapes that do not fit", () => {
  expect(() => M.matrix([[1, 2], [3]])).toThrow("rows must be equally long: row 0 has 2 entries, row 1 has 1");
  for (const operation of [M.add, M.subtract, M.times, M.timesTransposed]) {
    expect(() => operation(M.identity(2), M.identity(3))).toThrow("B is 3×3, which does not fit a 2×2 A");
  }
  expect(() => M.apply(M.identity(2), [1])).toThrow("x must have length 2");
  expect(() => plus([1], [1, 2])).toThrow("b must have length 1");
  expect(() =>
    divide(
      M.identity(2),
      M.matrix([
        [1, 1],
        [1, 1],
      ]),
    ),
  ).toThrow("S cannot be inverted");
});

it("sums weighted sandwiches, whichever entries differ between them", () =>
  forRandomProblems(({dense, covariance, n, m}) => {
    const [shared, P, weights] = [dense(m, n), covariance(n), [0.9, -0.4, 0.5]];
    const As = weights.map(() => ({
      ...shared,
      data: dense(m, n).data.map((value, i) => (i % 3 ? value : shared.data[i])),
    }));
    expectClose(
      M.weightedSandwiches(As, P, weights),
      As.map((A, i) => M.scale(M.sandwich(A, P), weights[i])).reduce(M.add),
    );
  }));
