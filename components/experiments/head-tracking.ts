import {attempt} from "../math/errors.js";
import {fit, type Gaussian} from "../math/gaussian.js";
import {add, diagonal, submatrix, zeroArray, type Matrix} from "../math/matrix.js";
import {exp, NO_TURN, turnBetween} from "../math/quaternion.js";
import {sampler, seededRandom} from "../math/random.js";
import {minus, norm, scaled, sequence, type Vector} from "../math/vector.js";
import {
  headMotion,
  IMAGE,
  landmarkCamera,
  PIXEL_NOISE,
  pointAt,
  positionOf,
  quaternionOf,
} from "../models/head-camera.js";
import {
  bases,
  multiplicativeStep,
  normalisers,
  startMultiplicative,
  toThirteen,
  type Frame,
  type Variant,
} from "./head-filters.js";
import {choice, count, cursor, quantity, seed, type Values} from "./parameters.js";

export {FRAME, IMAGE, lens, pointAt, positionOf, quaternionOf} from "../models/head-camera.js";

export const FRAMES = 450;

export const variantNames: Record<Variant, string> = {
  displOffNoP: "Divide only",
  displOff: "Divide and widen",
  pseudoLinOff: "Pseudo, linear",
  pseudoUnsOff: "Pseudo, unscented",
  SCKF: "Smoothly constrained",
  projLin: "Projection, linear",
  projUnsOff: "Two-step",
  multiplicative: "Multiplicative",
};

export const parameters = {
  variant: choice("Keep q a rotation by", variantNames, "projUnsOff"),
  base: choice("Base filter", {ekf: "Extended", ukf: "Unscented"}, "ekf"),
  landmarks: choice("Landmarks in each frame", {1: "One", 2: "Two", 4: "Four"} as Record<string, string>, "1"),
  runs: count({label: "Runs", default: 20, range: [10, 2000], limits: [1, 2000], step: 10, purpose: "effort"}),
  viewpoint: quantity({label: "Look from", unit: "°", default: 30, range: [-180, 180], step: 1}),
  angle: quantity({label: "Angle of the turn", symbol: "θ", unit: "°", default: 60, range: [0, 720], step: 1}),
  lean: quantity({label: "Lean of the axis", unit: "°", default: 20, range: [-90, 90], step: 1}),
  length: quantity({label: "Length of q", default: 1, range: [0.7, 1.3], step: 0.01}),
  seed: seed(),
  frame: cursor("Frames of the flight", 150, [1, FRAMES]),
};
export type Params = Values<typeof parameters>;

/** A turn about an axis that leans from z towards y. */
export function chosenTurn({angle, lean, length}: Params): {axis: Vector; q: Vector} {
  const axis = [0, Math.sin((lean * Math.PI) / 180), Math.cos((lean * Math.PI) / 180)];
  return {axis, q: scaled(exp(scaled(axis, (angle * Math.PI) / 180)), length)};
}

/** The paper's first covariance. The start at the truth, at rest, is our choice. */
export const START: Gaussian = {
  x: [0, 0, 0, ...NO_TURN, ...zeroArray(6)],
  P: diagonal([0.1, 0.1, 0.1, 0.01, 0.01, 0.01, 0.01, 2, 2, 2, 3.16, 3.16, 3.16].map((sigma) => sigma ** 2)),
};

interface Shot extends Frame {
  readonly truth: Vector;
}

/** Each frame brings new landmarks, anywhere in the image and 2 to 10 m away. */
export function simulate(params: Params, run: number): Shot[] {
  const random = seededRandom(params.seed, run);
  const kick = sampler({x: zeroArray(6), P: headMotion.Q}, random);
  let truth = START.x;
  return sequence(FRAMES, () => {
    truth = headMotion.f(truth, kick());
    const somewhere = (): Vector =>
      pointAt(
        truth,
        IMAGE.map((size) => size * random.uniform()),
        2 + 8 * random.uniform(),
      );
    const sensor = landmarkCamera(sequence(Number(params.landmarks), somewhere));
    return {truth, sensor, z: sensor.h(truth).map((pixel) => pixel + PIXEL_NOISE * random.normal())};
  });
}

export interface Moment {
  readonly estimate: Vector;
  readonly innovation: Vector;
  /** The length of q after the correction, before it is normalised. */
  readonly rawLength: number;
  /** The NEES of the whole state, and then of position, orientation, velocity and angular velocity alone. */
  readonly nees: Vector;
}

const range = (from: number, length: number): Vector => sequence(length, (i) => from + i);
const BLOCKS = [range(0, 3), range(3, 4), range(7, 3), range(10, 3)];
const MULTIPLICATIVE_BLOCKS = [range(3, 3), range(0, 3), range(6, 3), range(9, 3)];
/** The paper's δ, added to the quaternion's variances only to score the two methods whose P is singular. */
const DELTA = diagonal(sequence(13, (i) => (BLOCKS[1].includes(i) ? 1e-7 : 0)));

function neesOf(error: Vector, P: Matrix, blocks: readonly Vector[]): Vector {
  const parts = blocks.map((block) =>
    fit(
      block.map((i) => error[i]),
      submatrix(P, block, block),
      "P",
    ),
  );
  return [fit(error, P, "P"), ...parts].map(({squaredDistance}) => squaredDistance);
}

function follower(variant: Variant, base: Params["base"]): (shot: Shot) => Moment {
  if (variant === "multiplicative") {
    let belief = startMultiplicative(START);
    return (shot) => {
      const step = multiplicativeStep(belief, shot);
      belief = step.belief;
      const estimate = toThirteen(belief);
      const gap = minus(shot.truth, estimate);
      const error = turnBetween(belief.q, quaternionOf(shot.truth)).concat(positionOf(gap), gap.slice(7));
      return {
        estimate,
        innovation: step.innovation,
        rawLength: norm(belief.q),
        nees: neesOf(error, belief.P, MULTIPLICATIVE_BLOCKS),
      };
    };
  }
  let belief = START;
  return (shot) => {
    const {posterior, innovation} = bases[base](belief, shot);
    belief = normalisers[variant](posterior);
    const P = variant === "projLin" || variant === "pseudoLinOff" ? add(belief.P, DELTA) : belief.P;
    return {
      estimate: belief.x,
      innovation,
      rawLength: norm(quaternionOf(posterior.x)),
      nees: neesOf(minus(shot.truth, belief.x), P, BLOCKS),
    };
  };
}

/** If the filter breaks down there are fewer moments than shots, and `problem` says why. */
export function follow(
  shots: readonly Shot[],
  variant: Variant,
  base: Params["base"],
): {moments: Moment[]; problem?: string} {
  const [step, moments]: [(shot: Shot) => Moment, Moment[]] = [follower(variant, base), []];
  const {problem} = attempt(() => shots.forEach((shot) => moments.push(step(shot))));
  return {moments, problem};
}

export interface Flight extends ReturnType<typeof follow> {
  readonly truths: readonly Vector[];
  readonly readings: readonly Vector[];
}

export function runFlight(params: Params): Flight {
  const shots = simulate(params, 0);
  return {
    truths: shots.map(({truth}) => truth),
    readings: shots.map(({z}) => z),
    ...follow(shots, params.variant, params.base),
  };
}
