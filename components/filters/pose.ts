import {assemble, diagonal, identity, scale, type Matrix} from "../math/matrix.js";
import {turnBetween, turned} from "../math/quaternion.js";
import {rotationMatrix} from "../math/rotation-vector.js";
import {minus, scaled, type Vector} from "../math/vector.js";
import {correct, predict, type Correction} from "./kalman.js";
import {absorbTurn, type AttitudeBelief} from "./multiplicative.js";

// The multiplicative filter of Drews, Kry, Forbes and Verbrugge. The state is [small turn, position, gyroscope bias].

export interface Pose {
  readonly q: Vector;
  readonly position: Vector;
}

/** Standard deviations: of one gyroscope reading, and of the random walks of position and bias over one second. */
export interface PoseNoise {
  readonly gyro: number;
  readonly position: number;
  readonly bias: number;
}

export const poseOf = ({q, x}: AttitudeBelief): Pose => ({q, position: x.slice(3, 6)});
export const biasOf = ({x}: AttitudeBelief): Vector => x.slice(6, 9);
export const perAxis = (variances: Vector): Matrix => diagonal(variances.flatMap((value) => [value, value, value]));
/** A camera reads the first six states. */
export const POSE_H = assemble(6, 9, [[0, 0, identity(6)]]);

/** The gyroscope drives the prediction. It is an input, and not a measurement. */
export function predictPose(belief: AttitudeBelief, gyro: Vector, dt: number, noise: PoseNoise): AttitudeBelief {
  const turn = scaled(minus(gyro, biasOf(belief)), dt); // ψ = Δt (ω − b)
  const A = assemble(9, 9, [
    [0, 0, rotationMatrix(scaled(turn, -1))], // the old error, seen from the new body axes
    [0, 6, scale(identity(3), -dt)], // an error in the bias becomes one in the attitude
    [3, 3, identity(6)],
  ]);
  const Q = perAxis([(noise.gyro * dt) ** 2, noise.position ** 2 * dt, noise.bias ** 2 * dt]);
  return {q: turned(belief.q, turn), x: belief.x, P: predict(belief, {A, Q}).P};
}

/** `sign` is 1. With −1, the innovation and the attitude's update have the signs printed in the paper. */
export function correctPose(
  prior: AttitudeBelief,
  seen: Pose,
  R: Matrix,
  sign = 1,
): Correction & {belief: AttitudeBelief} {
  const innovation = [...scaled(turnBetween(prior.q, seen.q), sign), ...minus(seen.position, poseOf(prior).position)];
  const correction = correct(prior, innovation, {H: POSE_H, R});
  const {x, P} = correction.posterior;
  return {...correction, belief: absorbTurn(prior.q, {x: x.map((value, i) => (i < 3 ? sign * value : value)), P})};
}
