import {randomNormal} from "d3-random";
import {uniformFloat64} from "pure-rand/distribution/uniformFloat64";
import {xoroshiro128plusFromState} from "pure-rand/generator/xoroshiro128plus";
import {checkNumber} from "./checks.js";
import type {Gaussian} from "./gaussian.js";
import {apply, zeroArray} from "./matrix.js";
import {choleskyRoot} from "./roots.js";
import {plus, sequence, type Vector} from "./vector.js";

export interface Random {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Mean 0, variance 1. */
  normal(): number;
}

/** Lets every input bit reach every output bit, so that neighbouring seeds give unrelated noise. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Repeatable noise. Give each Monte Carlo run its own `stream`, and runs can be computed in any order. */
export function seededRandom(seed: number, stream = 0): Random {
  checkNumber("seed", seed);
  checkNumber("stream", stream);
  const state = sequence(4, (i) => scramble(scramble(seed + Math.imul(i + 1, 0x9e3779b9)) + scramble(stream + i)));
  const generator = xoroshiro128plusFromState(state);
  const uniform = (): number => uniformFloat64(generator);
  return {uniform, normal: randomNormal.source(uniform)()};
}

/** Returns a function that draws from the Gaussian. */
export function sampler({x, P}: Gaussian, random: Random): () => Vector {
  const root = choleskyRoot(P);
  const unit = zeroArray(x.length);
  return () => {
    for (let i = 0; i < unit.length; i++) unit[i] = random.normal();
    return plus(x, apply(root, unit));
  };
}
