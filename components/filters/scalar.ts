import {fromNormal, toNormal, type Normal} from "../math/gaussian.js";
import {scalar} from "../math/matrix.js";
import {observe, predict} from "./kalman.js";

// The Kalman filter for one directly measured number: the matrix code, with 1×1 matrices.

const ONE = scalar(1);

/** Moves the belief by a known `shift`, and widens it by the process noise Q. */
export function drift(belief: Normal, shift: number, Q: number): Normal {
  return toNormal(predict(fromNormal(belief), {A: ONE, B: ONE, Q: scalar(Q)}, [shift]));
}

/** Combines the belief with a reading z whose variance is R. */
export function fuse(belief: Normal, z: number, R: number): {posterior: Normal; K: number} {
  const {posterior, K} = observe(fromNormal(belief), [z], {H: ONE, R: scalar(R)});
  return {posterior: toNormal(posterior), K: K.data[0]};
}

/** Where P and K settle: the root of P = (P + Q) R / (P + Q + R), written so that nothing cancels. */
export function steadyState(Q: number, R: number): {P: number; K: number} {
  const K = Q === 0 ? 0 : 2 / (1 + Math.sqrt(1 + (4 * R) / Q));
  return {P: K * R, K};
}
