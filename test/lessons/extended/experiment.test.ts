// What the lesson says, checked on the runs that it shows.
import {describe, expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import * as extended from "../../../components/lessons/extended/experiment.js";
import {numericJacobian} from "../../../components/math/derivative.js";
import {plus} from "../../../components/math/vector.js";
import {expectClose, forRandomProblems} from "../../support/numeric.js";

describe("the voyage", () => {
  const voyage = (setting) => extended.runVoyage({...defaults(extended.parameters), ...setting});

  it("crosses the seam, and survives only if the innovation is wrapped", () => {
    expect(voyage({}).lostAt).toBeUndefined();
    expect(voyage({wrap: false}).rmse).toBeGreaterThan(10 * voyage({}).rmse);
  });
});

it("diverges from a bad start, unless it iterates", () => {
  const lastError = (iterate) => extended.runBadStart({...defaults(extended.parameters), iterate}).errors.at(-1);
  expect(lastError(false)).toBeGreaterThan(20);
  expect(lastError(true)).toBeLessThan(5);
});

it("gives the camera the right slopes in the state and in the noise", () =>
  forRandomProblems(({vector}) => {
    const [{h, jacobians}, x] = [extended.camera({sigmaZ: 1}), plus([10], vector(1))];
    const {H, V} = jacobians(x);
    expectClose(H, numericJacobian(h, x), 1e-7);
    expectClose(
      V,
      numericJacobian((noise) => h(x, noise), [0]),
      1e-7,
    );
  }));
