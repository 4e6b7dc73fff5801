import {describe, expect, it} from "vitest";
import {diagonal, matrix, timesTransposed, toRows} from "../../components/math/matrix.js";
import {choleskyRoot, squareRoots} from "../../components/math/roots.js";
import {expectClose, forRandomProblems} from "../support/numeric.js";

describe.each(Object.entries(squareRoots))("the %s root", (_, root) => {
  it("squares back to a covariance of any rank", () =>
    forRandomProblems(({ofRank, n, m}) => {
      const P = ofRank(n, m);
      expectClose(timesTransposed(root(P), root(P)), P);
    }, 400));

  it("accepts zero, and keeps tiny variances beside huge ones", () => {
    expectClose(root(diagonal([0, 0])), [0, 0, 0, 0], 0);
    const L = root(diagonal([1e12, 0, 1e-12]));
    expectClose(timesTransposed(L, L).data[8] * 1e12, 1);
  });

  it("names a matrix that is no covariance", () => {
    expect(() =>
      root(
        matrix([
          [1, 2],
          [2, 1],
        ]),
        "Q",
      ),
    ).toThrow("Q must be positive semidefinite, but has the eigenvalue -1.00");
    expect(() =>
      root(
        matrix([
          [0, 1],
          [1, 0],
        ]),
      ),
    ).toThrow("P must be positive semidefinite");
    expect(() =>
      root(
        matrix([
          [1, 0.5],
          [0, 1],
        ]),
      ),
    ).toThrow("P must be symmetric");
    expect(() =>
      root(
        matrix([
          [1, 0],
          [0, NaN],
        ]),
      ),
    ).toThrow("P must be finite, but entry (1, 1) is NaN");
  });
});

it("gives a lower triangular Cholesky root even when P is singular", () =>
  forRandomProblems(({ofRank, n, m}) => {
    expect(
      toRows(choleskyRoot(ofRank(n, m)))
        .flatMap((row, i) => row.slice(i + 1))
        .every((value) => value === 0),
    ).toBe(true);
  }));
