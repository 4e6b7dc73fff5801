import {describe, expect, it} from "vitest";
import {apply, diagonal, identity, times} from "../../components/math/matrix.js";
import {seededRandom} from "../../components/math/random.js";
import {angleBetween, otherWayRound, rateMatrix, rotationMatrix} from "../../components/math/rotation-vector.js";
import {periodicSignal} from "../../components/math/sinc.js";
import {rootMeanSquare} from "../../components/math/statistics.js";
import {linspace, norm, plus, scaled, sequence} from "../../components/math/vector.js";
import {carrierSamples, mirrorImages, pressure} from "../../components/models/acoustic-room.js";
import {rigidBody} from "../../components/models/rigid-body.js";
import {expectClose, forRandomProblems} from "../support/numeric.js";

describe("a rotation vector", () => {
  it("turns x into y by a quarter turn about z", () =>
    expectClose(apply(rotationMatrix([0, 0, Math.PI / 2]), [1, 0, 0]), [0, 1, 0]));

  it("keeps its orientation the other way round", () =>
    forRandomProblems(({vector}) => {
      const r = vector(3);
      expectClose(rotationMatrix(otherWayRound(r)), rotationMatrix(r));
      expectClose(angleBetween(rotationMatrix(r), identity(3)), Math.min(norm(r), 2 * Math.PI - norm(r)));
    }));

  it.each([1, 1e-5, 0])("of size %d changes at the rate that a spin in the body implies", (size) =>
    forRandomProblems(({vector}) => {
      const [r, turn] = [scaled(vector(3), size), scaled(vector(3), 1e-6)];
      const stepped = plus(r, apply(rateMatrix(r), turn));
      expectClose(rotationMatrix(stepped), times(rotationMatrix(r), rotationMatrix(turn)), 1e-10);
    }),
  );
});

it("moves a rigid body alike in its whole and its split form", () =>
  forRandomProblems(({vector}) => {
    const {whole, split} = rigidBody(0.01, 1, {A: diagonal([1, 2, 3]), Q: identity(3)});
    const x = vector(9);
    const {g, H} = split.parts(x.slice(0, 3));
    expectClose(plus(g, apply(H, x.slice(3))), whole.f(x));
  }));

it("reads a 16 kHz tone between its samples to within 1%, and at any time", () => {
  const tone = (k) => Math.cos((2 * Math.PI * k) / 3 + 0.4);
  const signal = periodicSignal(sequence(48, tone));
  const when = linspace(-100, 100, 997);
  expectClose(when.map(signal), when.map(tone), 0.01);
});

it("plays carriers with an RMS of 0.9", () =>
  expectClose(rootMeanSquare([...carrierSamples([2000, 16_000], seededRandom(1))]), 0.9));

it("delays and weakens a sound by its distance", () => {
  const clock = {position: [0, 0, 0], gain: 1, signal: (k) => k};
  expectClose(pressure([clock], [0, 3.43, 0], 1000), (1000 - 480) / (4 * Math.PI * 3.43));
});

it("mirrors a source in the floor and the ceiling", () =>
  expect(mirrorImages([1, 2, 3]).slice(4)).toEqual([
    [1, 2, -3],
    [1, 2, 5],
  ]));
