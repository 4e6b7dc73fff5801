import {expect, it} from "vitest";
import {
  correlated,
  ellipseMass,
  ellipseOutline,
  fit,
  fromNormal,
  merge,
  normalDensity,
  sampleMoments,
} from "../../components/math/gaussian.js";
import {diagonal} from "../../components/math/matrix.js";
import {sampler, seededRandom} from "../../components/math/random.js";
import {wrapAngle, withAngles} from "../../components/math/space.js";
import {mean, normaliseLogs} from "../../components/math/statistics.js";
import {minus, sequence} from "../../components/math/vector.js";
import {expectClose, expectSameBelief} from "../support/numeric.js";

const tilted = correlated([1, -2], [2, 0.5], 0.8);
const samples = sequence(50_000, sampler(tilted, seededRandom(1)));

it("draws samples with the mean and covariance asked for", () =>
  expectSameBelief(sampleMoments(samples), tilted, 0.015));

it("holds 39.3% inside the one-sigma ellipse, not 68%", () => {
  expectClose(ellipseMass(1), 0.39347, 1e-5);
  expectClose(mean(samples.map((x) => Number(fit(minus(x, tilted.x), tilted.P).squaredDistance < 1))), 0.393, 0.007);
});

it("draws the k-sigma ellipse k standard deviations out", () => {
  for (const point of ellipseOutline(tilted, 2)) expectClose(fit(minus(point, tilted.x), tilted.P).squaredDistance, 4);
});

it("normalises a likelihood by (2π)^(m/2) |S|^(1/2)", () => {
  const product = normalDensity({mean: 0, variance: 4}, 1) * normalDensity({mean: 0, variance: 9}, -2);
  expectClose(product, Math.exp(-1 / 8 - 4 / 18) / (12 * Math.PI), 1e-15);
  expectClose(fit([1, -2], diagonal([4, 9])).logLikelihood, Math.log(product));
});

it("adds the spread of the means to a mixture's variance", () => {
  const mixture = merge([fromNormal({mean: 0, variance: 1}), fromNormal({mean: 4, variance: 3})], [0.75, 0.25]);
  expectClose([mixture.x[0], mixture.spread.data[0], mixture.P.data[0]], [1, 3, 4.5]);
});

it("normalises weights that are too small to represent", () => {
  expectClose(normaliseLogs([-5000, -5000 + Math.log(3)]).map(Math.exp), [0.25, 0.75]);
});

it("wraps negative angles, and averages across the seam", () => {
  expectClose(wrapAngle(-4), 2.2832, 1e-4);
  expectClose(
    withAngles(1).mean(
      [
        [1, 3.1],
        [3, -3],
      ],
      [0.5, 0.5],
    ),
    [2, (3.1 - 3) / 2 - Math.PI],
  );
});

it("repeats noise for one seed, and shows no link between neighbouring seeds or streams", () => {
  expect(seededRandom(7).normal()).toBe(seededRandom(7).normal());
  for (const first of [(i) => seededRandom(i).normal(), (i) => seededRandom(1, i).normal()]) {
    const pairs = sequence(20_000, (i) => [first(i), first(i + 1)]);
    expectSameBelief(sampleMoments(pairs), correlated([0, 0], [1, 1], 0), 0.03);
  }
});
