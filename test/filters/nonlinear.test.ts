import {describe, expect, it} from "vitest";
import {correctThrough, decomposedTransform} from "../../components/filters/decomposition.js";
import {extendedCorrect, iteratedCorrect} from "../../components/filters/extended.js";
import {gaussianSet, samplePositions} from "../../components/filters/gaussian-set.js";
import {gridCorrect, gridPredict, gridTransition} from "../../components/filters/grid.js";
import {effectiveSize, resample, scatter, weigh} from "../../components/filters/particle.js";
import {julierSet} from "../../components/filters/point-sets.js";
import {diagonal, identity, matrix, scalar} from "../../components/math/matrix.js";
import {seededRandom} from "../../components/math/random.js";
import {sum} from "../../components/math/statistics.js";
import {dot, linspace, sequence} from "../../components/math/vector.js";
import {additiveSensor} from "../../components/models/additive.js";
import {radar} from "../../components/models/boat.js";
import {expectClose, expectSameBelief} from "../support/numeric.js";

describe("the extended filter", () => {
  const square = additiveSensor({value: ([x]) => [x * x], jacobian: ([x]) => scalar(2 * x)}, scalar(1));
  const prior = {x: [1], P: scalar(1)};

  it("corrects along the tangent", () =>
    expectSameBelief(extendedCorrect(prior, [4], square).posterior, {x: [1 + (2 / 5) * 3], P: [1 / 5]}));

  it("iterates to the peak of the posterior, and counts the reading once", () => {
    const {posterior, converged} = iteratedCorrect(prior, [4], square);
    const [x] = posterior.x;
    expect(converged).toBe(true);
    expectClose(x - 1 - 2 * x * (4 - x * x), 0, 1e-5);
    expectClose(posterior.P, [1 / (1 + 4 * x * x)], 1e-6);
  });

  it("says when it has not converged", () => expect(iteratedCorrect(prior, [4], square, 2).converged).toBe(false));

  it("takes the short way across the seam of a bearing", () => {
    const belief = {x: [-100, 1, 0, 0], P: identity(4)};
    const {innovation} = extendedCorrect(belief, [100, Math.atan2(-1, -100)], radar([0, 0], 0.01, 0.01));
    expectClose(innovation[1], 2 * Math.atan(0.01));
  });
});

describe("the Gaussian filter's samples", () => {
  it.each([
    [3, [1.22474487]],
    [5, [1.47949343, 0.55776266]],
    [7, [1.63455953, 0.82749028, 0.37878093]],
    [9, [1.74503151, 1.00267007, 0.60510827, 0.28872435]],
  ])("are where an independent solver puts them for D = %d", (D, magnitudes) =>
    expectClose(samplePositions(D).map(Math.abs), magnitudes, 1e-8),
  );

  it.each([3, 5, 7, 9, 11, 13, 15])("give E[x²] = D/L with the paper's weights and 1 without, for D = %d", (D) => {
    for (const n of [1, 2, 6]) {
      const secondMoment = (weights) => {
        const {points, meanWeights} = gaussianSet(D, weights)(n);
        return dot(
          meanWeights,
          points.map(([x]) => x * x),
        );
      };
      expectClose([secondMoment("paper"), secondMoment("unbiased")], [D / (n * (D - 1) + 1), 1]);
    }
  });

  it.each([1, 4, 5.5])("refuse D = %d", (D) => expect(() => samplePositions(D)).toThrow(/D must be an odd number/));
});

describe("the decompositions", () => {
  const options = {set: julierSet(2)};
  const product = {nonlinear: [0], parts: ([a]) => ({g: [0], H: matrix([[a]])})};

  it("find the exact mean and variance of a product of correlated states", () => {
    const [a, b, va, vb, c] = [1.5, -2, 0.5, 2, 0.6];
    const P = matrix([
      [va, c],
      [c, vb],
    ]);
    expectSameBelief(decomposedTransform({x: [a, b], P}, product, options), {
      x: [a * b + c],
      P: [a * a * vb + b * b * va + 2 * a * b * c + va * vb + c * c],
    });
  });

  it.each([[[]], [[0, 0]], [[2]], [[0.5]]])("refuse the entries %j", (observed) =>
    expect(() => correctThrough({x: [0, 0], P: identity(2)}, observed, null)).toThrow(/observed must list distinct/),
  );
});

it("runs a grid filter that matches the Kalman filter on a Gaussian problem", () => {
  const centres = linspace(-10, 10, 201);
  const start = gridCorrect({centres, probabilities: centres.map(() => 1)}, (x) => (-x * x) / 2);
  const prior = gridPredict(start, gridTransition(centres, 1, 0.5));
  const {probabilities} = gridCorrect(prior, (x) => -((3 - x) ** 2) / (2 * 1.5));
  const variance = sum(centres.map((x, i) => probabilities[i] * (x - 2) ** 2));
  expectClose([sum(probabilities), dot(centres, probabilities), variance], [1, 2, 0.75]);
});

describe("particles", () => {
  const states = sequence(10, (i) => [i]);

  it("are copied in proportion to their weights, to within one", () => {
    const weights = [0.37, 0, 0.05, 0.2, 0, 0.18, 0.01, 0.09, 0.1, 0];
    for (let seed = 0; seed < 50; seed++) {
      const kept = resample({states, weights}, seededRandom(seed));
      const copies = states.map((state) => kept.states.filter((other) => other === state).length);
      copies.forEach((count, i) => expect(Math.abs(count - 10 * weights[i])).toBeLessThan(1));
      expectClose(effectiveSize(kept), 10);
    }
  });

  it("survive a reading that is far from all of them", () => {
    const {weights} = weigh({states, weights: states.map(() => 0.1)}, [1e4], {h: (x) => x, R: diagonal([1e-4])});
    expect(weights).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 0, 1]);
  });

  it("refuse a count of none", () =>
    expect(() => scatter({x: [0], P: scalar(1)}, 0, seededRandom(1))).toThrow(/count must be a whole number/));
});
