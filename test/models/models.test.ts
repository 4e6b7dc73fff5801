import {expect, it} from "vitest";
import {numericJacobian} from "../../components/math/derivative.js";
import {add, apply, identity, matrix, sandwich} from "../../components/math/matrix.js";
import {linearConstraint, unitNorm} from "../../components/models/constraint-surfaces.js";
import {
  polarToCartesian,
  quadratic,
  sphericalToCartesian,
  square,
  wall,
} from "../../components/models/nonlinearities.js";
import {constantVelocity, steadyTurn} from "../../components/models/planar-motion.js";
import {expectClose, forRandomProblems} from "../support/numeric.js";

const line = linearConstraint(matrix([[1, 2]]), [1], identity(2));

it.each([
  ["polar", polarToCartesian, 2],
  ["spherical", sphericalToCartesian, 3],
  ["square", square, 1],
  ["quadratic", quadratic, 2],
  ["wall", wall(0.2, 1), 2],
  ["unit norm", unitNorm.c, 4],
  ["normalising", unitNorm.p, 4],
  ["linear constraint", line.c, 2],
  ["linear projection", line.p, 2],
])("has a %s Jacobian that matches finite differences", (_, f, n) =>
  forRandomProblems(({vector}) => {
    const x = vector(n);
    expectClose(f.jacobian(x), numericJacobian(f.value, x), 1e-7);
  }),
);

it("turns left through a quarter circle", () =>
  expectClose(apply(steadyTurn(Math.PI / 2, 0, 1).A, [0, 0, Math.PI, 0]), [2, 2, 0, Math.PI]));

it("adds the same noise in two half steps as in one whole", () => {
  const half = constantVelocity(3, 0.4);
  expectClose(add(sandwich(half.A, half.Q), half.Q), constantVelocity(3, 0.8).Q);
});

it("refuses to normalise the origin", () => expect(() => unitNorm.p.value([0, 0])).toThrow("x is zero"));
