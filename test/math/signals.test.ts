import {expect, it} from "vitest";
import {autocorrelation} from "../../components/math/autocorrelation.js";
import {chiSquareBounds, chiSquareTail, normalCumulative} from "../../components/math/distributions.js";
import {minimise} from "../../components/math/minimise.js";
import {seededRandom} from "../../components/math/random.js";
import {powerSpectrum} from "../../components/math/spectrum.js";
import {mean, rootMeanSquare, sum} from "../../components/math/statistics.js";
import {sequence} from "../../components/math/vector.js";
import {
  drifting,
  exactAutocorrelation,
  powerGain,
  ringing,
  shape,
  white,
} from "../../components/models/shaping-filter.js";
import {expectClose} from "../support/numeric.js";

it("matches tabulated and closed-form probabilities", () => {
  expectClose(normalCumulative({mean: 1, variance: 4}, 3), 0.841344746);
  expectClose(chiSquareTail(3, 2), Math.exp(-1.5));
  expectClose(chiSquareBounds(10, 1), [0.3247, 2.0483], 1e-4);
  expectClose(chiSquareBounds(50, 2), [74.222 / 50, 129.561 / 50], 1e-5);
});

it("puts a sine's power at its frequency, with an area equal to its variance", () => {
  const spectrum = powerSpectrum(
    sequence(1024, (i) => 3 * Math.sin((2 * Math.PI * 12.5 * i) / 100)),
    100,
    128,
  );
  expect(spectrum.reduce((a, b) => (b[1] > a[1] ? b : a))[0]).toBe(12.5);
  expectClose((sum(spectrum.map(([, density]) => density)) * 100) / 128, 4.5);
});

it.each([
  ["white", white],
  ["drifting", drifting(0.05, 0.01)],
  ["ringing", ringing(8, 0.1, 0.01)],
])("makes %s noise that matches its exact variance, autocorrelation and spectrum", (_, filter) => {
  const signal = shape(filter, sequence(2 ** 17, seededRandom(1).normal));
  expectClose(rootMeanSquare(signal), 1, 0.02);
  expectClose(autocorrelation(signal, 20), exactAutocorrelation(filter, 20), 0.02);
  expectClose(
    mean(
      powerSpectrum(signal, 100, 256).map(([f, density]) =>
        Math.abs(density / (0.02 * powerGain(filter, f, 0.01)) - 1),
      ),
    ),
    0,
    0.05,
  );
});

it("finds the bottom of Rosenbrock's valley, and says when it has not", () => {
  const valley = ([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;
  expectClose(minimise(valley, [-1.2, 1]).x, [1, 1], 1e-5);
  expect(minimise(valley, [-1.2, 1], {maxIterations: 5}).converged).toBe(false);
});
