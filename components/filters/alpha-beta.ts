import type {Vector} from "../math/vector.js";

export interface AlphaBeta {
  readonly alpha: number;
  readonly beta: number;
}

/**
 * The gains at which a position-and-velocity Kalman filter settles, when a random acceleration of variance Q is held
 * over each step. They depend only on Kalata's tracking index, λ.
 */
export function steadyGains(Q: number, R: number, dt: number): AlphaBeta {
  const index = dt ** 2 * Math.sqrt(Q / R);
  const root = 4 / (4 + index + Math.sqrt(8 * index + index ** 2)); // √(1 − α)
  return {alpha: 1 - root ** 2, beta: 2 * (1 - root) ** 2};
}

/** One step of the α-β filter: the Kalman filter with its gain frozen at [α, β / dt], and so with no P. */
export function alphaBetaStep([position, velocity]: Vector, z: number, {alpha, beta}: AlphaBeta, dt: number): Vector {
  const predicted = position + velocity * dt;
  const innovation = z - predicted;
  return [predicted + alpha * innovation, velocity + (beta / dt) * innovation];
}
