import type {Gaussian} from "../math/gaussian.js";
import {diagonal, entry, matrix, scale, type Matrix} from "../math/matrix.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";

// Motion in a plane. The state is [x, y, vx, vy].

/** The noise that white acceleration of spectral density q adds over a step of length dt. */
function accelerationNoise(q: number, dt: number): Matrix {
  const [position, cross] = [dt ** 3 / 3, dt ** 2 / 2];
  return scale(
    matrix([
      [position, 0, cross, 0],
      [0, position, 0, cross],
      [cross, 0, dt, 0],
      [0, cross, 0, dt],
    ]),
    q,
  );
}

/**
 * A turn at constant speed and the known `rate` (radians per unit time, positive to the left).
 * Q is that of straight flight, which is close while rate × dt is small.
 */
export function steadyTurn(rate: number, q: number, dt: number): LinearProcess {
  const [sin, cos] = [Math.sin(rate * dt), Math.cos(rate * dt)];
  const ahead = rate === 0 ? dt : sin / rate;
  const aside = rate === 0 ? 0 : (2 * Math.sin((rate * dt) / 2) ** 2) / rate;
  return {
    A: matrix([
      [1, 0, ahead, -aside],
      [0, 1, aside, ahead],
      [0, 0, cos, -sin],
      [0, 0, sin, cos],
    ]),
    Q: accelerationNoise(q, dt),
  };
}

export function constantVelocity(q: number, dt: number): LinearProcess {
  return steadyTurn(0, q, dt);
}

/** Reads both coordinates, each with independent noise of deviation `sigma`. */
export function positionSensor(sigma: number): LinearSensor {
  return {
    H: matrix([
      [1, 0, 0, 0],
      [0, 1, 0, 0],
    ]),
    R: diagonal([sigma ** 2, sigma ** 2]),
  };
}

/** Starts at the first reading. Starting at the origin instead would turn that distance into a false velocity. */
export function startAtReading(z: Vector, {R}: LinearSensor, speedSigma: number): Gaussian {
  return {x: [z[0], z[1], 0, 0], P: diagonal([entry(R, 0, 0), entry(R, 1, 1), speedSigma ** 2, speedSigma ** 2])};
}
