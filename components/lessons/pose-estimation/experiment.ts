import type {Correction} from "../../filters/kalman.js";
import type {AttitudeBelief} from "../../filters/multiplicative.js";
import {biasOf, correctPose, perAxis, poseOf, predictPose, type Pose} from "../../filters/pose.js";
import {fit, marginal, nees} from "../../math/gaussian.js";
import {entry} from "../../math/matrix.js";
import {turnBetween, turned} from "../../math/quaternion.js";
import {mean} from "../../math/statistics.js";
import {distance, minus, norm, plus, scaled, sequence, type Vector} from "../../math/vector.js";
import {
  SCREEN_EVERY,
  BIAS_SIGMA,
  DEGREE,
  DT,
  FRAME_EVERY,
  NOISE,
  simulate,
  STEPS,
  VISION,
  type Params,
  type Tick,
} from "./world.js";

export const R = perAxis([VISION.attitude ** 2, VISION.position ** 2]);
/** An honest attitude innovation exceeds this once in a thousand frames. */
const CHI_SQUARE_LIMIT = 16.27;
/** The paper's pose-change filter. */
export const CHANGE = {coefficient: 0.5, attitude: 7.5 * DEGREE, position: 0.032};

type Gate = (seen: Pose, correction: Correction) => boolean;

/** Accepts a pose that is near a running average of earlier ones. The paper does not say if refused poses count. */
export function poseChangeGate(first: Pose, countsRefused: boolean): (seen: Pose) => boolean {
  let average = first;
  return (seen) => {
    const [turn, move] = [turnBetween(average.q, seen.q), minus(seen.position, average.position)];
    const isNear = norm(turn) <= CHANGE.attitude && norm(move) <= CHANGE.position;
    if (isNear || countsRefused)
      average = {
        q: turned(average.q, scaled(turn, CHANGE.coefficient)),
        position: plus(average.position, scaled(move, CHANGE.coefficient)),
      };
    return isNear;
  };
}

/** Accepts an attitude that is near the prediction, counted in the filter's own standard deviations. */
const chiSquareGate: Gate = (_, {innovation, S}) => {
  const attitude = marginal({x: innovation, P: S}, [0, 1, 2]);
  return fit(attitude.x, attitude.P).squaredDistance <= CHI_SQUARE_LIMIT;
};

interface Filtered {
  readonly belief: AttitudeBelief;
  /** Whether the frame of this step was used, if there was one. */
  readonly accepted?: boolean;
}

/** The belief at each step, from the frames taken up to then. It starts from the first frame. */
function filter(ticks: readonly Tick[], {gate, printed}: Params): Filtered[] {
  const first = ticks[0].frame as Pose;
  const accepts: Gate =
    gate === "none" ? () => true : gate === "chi" ? chiSquareGate : poseChangeGate(first, gate === "change");
  let belief: AttitudeBelief = {
    q: first.q,
    x: [0, 0, 0, ...first.position, 0, 0, 0],
    P: perAxis([VISION.attitude ** 2, VISION.position ** 2, BIAS_SIGMA ** 2]),
  };
  return ticks.map(({gyro, frame}, k) => {
    if (k === 0) return {belief, accepted: true};
    belief = predictPose(belief, gyro, DT, NOISE);
    if (!frame) return {belief};
    const correction = correctPose(belief, frame, R, printed ? -1 : 1);
    const accepted = accepts(frame, correction);
    if (accepted) belief = correction.belief;
    return {belief, accepted};
  });
}

/** Turns an old estimate on to the present, through the gyroscope readings that have been buffered since. */
export function carried(belief: AttitudeBelief, buffer: readonly Tick[]): Pose {
  const q = buffer.reduce((attitude, {gyro}) => turned(attitude, scaled(minus(gyro, biasOf(belief)), DT)), belief.q);
  return {...poseOf(belief), q};
}

function errorOf(belief: AttitudeBelief, {truth, bias}: Tick): Vector {
  return [
    ...turnBetween(belief.q, truth.q),
    ...minus(truth.position, poseOf(belief).position),
    ...minus(bias, biasOf(belief)),
  ];
}

export interface Moment {
  readonly truth: Pose;
  /** What a program would be shown now, by the camera alone and by the filter, and their errors in degrees. */
  readonly vision: Pose;
  readonly filtered: Pose;
  readonly visionError: number;
  readonly filterError: number;
  /** The nine errors of the filter's belief about this step, and its standard deviations. */
  readonly errors: Vector;
  readonly sigmas: Vector;
  readonly frame?: {readonly accepted: boolean; readonly isWild: boolean};
}

export interface PoseScores {
  readonly visionMae: number;
  readonly filterMae: number;
  /** In degrees a second, at the end. */
  readonly biasError: number;
  /** Shares of the good frames that were refused, and of the wild ones that were used. */
  readonly goodRefused: number;
  readonly wildUsed: number;
}

export function runPose(params: Params): PoseScores & {moments: readonly Moment[]} {
  const ticks = simulate(params, 0);
  const steps = filter(ticks, params);
  const lag = Math.round(params.delay / 1000 / DT);
  let lastSeen = 0;
  const moments = ticks.map(({truth, frame}, k): Moment => {
    const arrived = Math.max(k - lag, 0);
    if (ticks[arrived].frame) lastSeen = arrived;
    // The paper predicts up to every image, whether or not it yields a pose that the gate accepts.
    const lastImage = arrived - (arrived % FRAME_EVERY);
    const vision = ticks[lastSeen].frame as Pose;
    const filtered = params.carry
      ? carried(steps[arrived].belief, ticks.slice(arrived + 1, k + 1))
      : poseOf(steps[lastImage].belief);
    const [visionError, filterError] = [vision, filtered].map(({q}) => norm(turnBetween(q, truth.q)) / DEGREE);
    const {belief, accepted = false} = steps[k];
    const sigmas = sequence(9, (i) => Math.sqrt(entry(belief.P, i, i)));
    return {
      truth,
      vision,
      filtered,
      visionError,
      filterError,
      errors: errorOf(belief, ticks[k]),
      sigmas,
      frame: frame && {accepted, isWild: frame.isWild},
    };
  });
  const shareAccepted = (isWild: boolean): number => {
    const some = moments.flatMap(({frame}) => (frame?.isWild === isWild ? [Number(frame.accepted)] : []));
    return some.length > 0 ? mean(some) : 0;
  };
  return {
    moments,
    visionMae: mean(moments.map(({visionError}) => visionError)),
    filterMae: mean(moments.map(({filterError}) => filterError)),
    biasError: distance(biasOf(steps[STEPS - 1].belief), ticks[STEPS - 1].bias) / DEGREE,
    goodRefused: 1 - shareAccepted(false),
    wildUsed: shareAccepted(true),
  };
}

/** A run as its figures need it. It comes from a worker, and a few long arrays cross far faster than many small objects. */
export interface PoseRun extends PoseScores {
  /** Each is q and then the position. */
  readonly screens: Record<"truth" | "vision" | "filtered", readonly Vector[]>;
  readonly visionErrors: Vector;
  readonly filterErrors: Vector;
  /** Nine series each. */
  readonly errors: readonly Vector[];
  readonly sigmas: readonly Vector[];
  readonly frames: readonly {step: number; accepted: boolean; isWild: boolean}[];
}

export function recordPose(params: Params): PoseRun {
  const {moments, ...scores} = runPose(params);
  const drawn = moments.filter((_, k) => k % SCREEN_EVERY === 0);
  const poses = (key: keyof PoseRun["screens"]): Vector[] => drawn.map(({[key]: {q, position}}) => q.concat(position));
  const series = (key: "errors" | "sigmas"): Vector[] => sequence(9, (i) => moments.map((moment) => moment[key][i]));
  return {
    ...scores,
    screens: {truth: poses("truth"), vision: poses("vision"), filtered: poses("filtered")},
    visionErrors: moments.map(({visionError}) => visionError),
    filterErrors: moments.map(({filterError}) => filterError),
    errors: series("errors"),
    sigmas: series("sigmas"),
    frames: moments.flatMap(({frame}, step) => (frame ? {step, ...frame} : [])),
  };
}

/** The consistency test looks at one step in this many. */
export const TEST_EVERY = 50;

export function neesOfRun({params, run}: {params: Params; run: number}): Vector {
  const ticks = simulate(params, run);
  return filter(ticks, params).flatMap(({belief}, k) =>
    k % TEST_EVERY === 0 ? [nees({x: belief.x.map(() => 0), P: belief.P}, errorOf(belief, ticks[k]))] : [],
  );
}

export interface Consistency {
  readonly runs: number;
  readonly curve: Vector;
}

export function averageNees(curves: readonly Vector[]): Consistency {
  return {runs: curves.length, curve: scaled(curves.reduce(plus), 1 / curves.length)};
}

export const runConsistency = (params: Params): Consistency =>
  averageNees(sequence(params.runs, (run) => neesOfRun({params, run})));
