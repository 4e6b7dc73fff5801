import {expect, it} from "vitest";
import {numericJacobian} from "../../components/math/derivative.js";
import {apply, identity, times, timesTransposed, transpose} from "../../components/math/matrix.js";
import * as Q from "../../components/math/quaternion.js";
import {rotationMatrix} from "../../components/math/rotation-vector.js";
import {norm, scaled} from "../../components/math/vector.js";
import {expectClose, forRandomProblems} from "../support/numeric.js";

const ofLength = (vector, length) => scaled(vector, length / norm(vector));

it("obeys the laws of a group", () =>
  forRandomProblems(({vector}) => {
    const [a, b, c] = [0, 1, 2].map(() => ofLength(vector(4), 1));
    expectClose(Q.product(Q.product(a, b), c), Q.product(a, Q.product(b, c)), 1e-14);
    expectClose(Q.product(a, Q.NO_TURN), a, 0);
    expectClose(Q.product(a, Q.conjugate(a)), Q.NO_TURN, 1e-14);
    expectClose(Q.quaternionMatrix(Q.product(a, b)), times(Q.quaternionMatrix(a), Q.quaternionMatrix(b)), 1e-14);
    expectClose(timesTransposed(Q.quaternionMatrix(a), Q.quaternionMatrix(a)), identity(3), 1e-14);
  }));

it.each([1e-150, 1e-9, 0.99e-4, 1.01e-4, 1, Math.PI - 1e-9])(
  "undoes exp with log, for q and −q, at an angle of %d",
  (angle) =>
    forRandomProblems(({vector}) => {
      const r = ofLength(vector(3), angle);
      for (const sign of [1, -1]) {
        expectClose(scaled(Q.log(scaled(Q.exp(r), sign)), 1 / angle), scaled(r, 1 / angle), 1e-14);
        expectClose(Q.quaternionMatrix(scaled(Q.exp(r), sign)), rotationMatrix(r), 1e-11);
      }
    }),
);

it("has a logarithm at no turn, and goes the short way past half a turn", () => {
  expect(Q.log(Q.NO_TURN)).toEqual([0, 0, 0]);
  expectClose(Q.log(Q.exp([0, 0, Math.PI + 1e-9])), [0, 0, -Math.PI + 1e-9], 1e-14);
});

it("finds the turn between two orientations", () =>
  forRandomProblems(({vector}) => {
    const [q, r] = [ofLength(vector(4), 1), ofLength(vector(3), 2)];
    expectClose(Q.turnBetween(q, Q.turned(q, r)), r);
  }));

it.each([0, 1e-5, 1])("has the right Jacobians, with a turn of size %d", (size) =>
  forRandomProblems(({vector}) => {
    const [a, b, d, r] = [vector(4), vector(4), vector(3), scaled(vector(3), size)];
    const [byFirst, bySecond] = Q.productJacobians(a, b);
    expectClose(
      byFirst,
      numericJacobian((q) => Q.product(q, b), a),
    );
    expectClose(
      bySecond,
      numericJacobian((q) => Q.product(a, q), b),
    );
    expectClose(Q.expJacobian(r), numericJacobian(Q.exp, r));
    expectClose(
      Q.unrotateJacobian(a, d),
      numericJacobian((q) => apply(transpose(Q.quaternionMatrix(q)), d), a),
    );
    expectClose(apply(Q.crossMatrix(d), b.slice(0, 3)), Q.product([...d, 0], [...b.slice(0, 3), 0]).slice(0, 3));
  }),
);
