// Every Jacobian that was worked out by hand, or by mathjs, against finite differences.
import {expect, it} from "vitest";
import {numericJacobian} from "../../components/math/derivative.js";
import {compileFormula} from "../../components/math/formula.js";
import {identity, zeroArray} from "../../components/math/matrix.js";
import {exp, quaternionMatrix, turned} from "../../components/math/quaternion.js";
import {gradient} from "../../components/math/symbolic.js";
import {plus, scaled} from "../../components/math/vector.js";
import {radar, steeredBoat} from "../../components/models/boat.js";
import {freeHand, fromSpherical, magneticTracker, nudgedHand, toSpherical} from "../../components/models/hand.js";
import {headMotion, landmarkCamera, unitQuaternion} from "../../components/models/head-camera.js";
import {project} from "../../components/models/hiball.js";
import {expectClose, forRandomProblems} from "../support/numeric.js";

const boat = (vector) => plus([30, 40, 1, 4], vector(4));
const hand = (vector) => plus([424, 424, 424, 0, 0, 0], scaled(vector(6), 15));
const headState = (vector) => plus([0, 0, 0, 0, 0, 0, 1, 1, 2, 3, 1, 2, 3], scaled(vector(13), 0.1));

it.each([
  ["the boat", steeredBoat(0.1, 0.2), boat],
  ["the radar", radar([5, -8], 0.01, 0.02), boat],
  ["the free hand", freeHand(10, 0.1), hand],
  ["the nudged hand", nudgedHand(identity(6)), hand],
  ["the hand in its box", nudgedHand(identity(6), [414, 434]), hand],
  ["the head", headMotion, headState],
  [
    "its camera",
    landmarkCamera([
      [1, 0, 6],
      [-1, 2, 8],
    ]),
    headState,
  ],
  ["the magnetic tracker", magneticTracker(1, 1), hand],
])("%s has the right slopes in the state and in the noise", (_, model, somewhere) =>
  forRandomProblems(({vector}) => {
    const [x, map, noNoise] = [somewhere(vector), model.f ?? model.h, zeroArray((model.Q ?? model.R).rows)];
    const {A, H, W, V} = model.jacobians(x);
    expectClose(A ?? H, numericJacobian(map, x), 1e-7);
    expectClose(
      W ?? V,
      numericJacobian((noise) => map(x, noise), noNoise),
      1e-7,
    );
  }),
);

it("undoes the spherical coordinates in every octant", () =>
  forRandomProblems(({vector}) => {
    const point = vector(3);
    expectClose(fromSpherical(toSpherical.value(point)), point);
  }));

it("has the slopes of the quaternion's constraint and projection", () =>
  forRandomProblems(({vector}) => {
    const x = headState(vector);
    for (const {value, jacobian} of [unitQuaternion.c, unitQuaternion.p])
      expectClose(jacobian(x), numericJacobian(value, x), 1e-7);
  }));

it("has the slopes of a beacon's image in position and turn", () =>
  forRandomProblems(({vector, n}) => {
    const [q, beacon] = [exp(scaled(vector(3), 0.1)), [0.1, 0.2, 1.4]];
    const seen = (x) => project(quaternionMatrix(turned(q, x.slice(3))), x.slice(0, 3), n - 1, beacon);
    expectClose(
      seen(zeroArray(6)).map(({slopes}) => slopes),
      numericJacobian((x) => seen(x).map(({value}) => value), zeroArray(6)),
      1e-7,
    );
  }));

const rules = {variables: ["x", "y"], maxLength: 120, maxDepth: 20, name: "h"};

it.each(["sqrt(x^2 + y^2)", "atan2(y, x)", "2 atan2(y, x^2) + hypot(x, y)", "exp(-x y) sin(x) / (2 + y^2)", "3"])(
  "differentiates %s",
  (text) => {
    const formula = compileFormula(text, rules);
    const slopes = gradient(formula, rules);
    forRandomProblems(({vector}) => {
      const at = vector(2);
      expectClose(
        slopes.map(({evaluate}) => evaluate(at)),
        numericJacobian((point) => [formula.evaluate(point)], at),
        1e-6,
      );
    });
  },
);

it("gives a bearing its slope due north", () =>
  expectClose(
    gradient(compileFormula("atan2(y, x)", rules), rules).map(({evaluate}) => evaluate([0, 2])),
    [-0.5, 0],
  ));

it("names a function that has no slope", () =>
  expect(() => gradient(compileFormula("floor(x)", rules), rules)).toThrow(/calls floor/));
