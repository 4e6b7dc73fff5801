import type {Gaussian} from "../math/gaussian.js";
import {blockDiagonal, diagonal, matrix, outer, scalar, scale} from "../math/matrix.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import {sequence, type Vector} from "../math/vector.js";

// Models of one quantity that changes with time. Each q is a variance per unit of time.

/** A level that takes a random walk. */
export function level(q: number, dt: number): LinearProcess {
  return {A: scalar(1), Q: scalar(q * dt)};
}

/** [position, velocity], pushed by a known acceleration u and by white acceleration of density q. */
export function trend(q: number, dt: number): LinearProcess {
  return {
    A: matrix([
      [1, dt],
      [0, 1],
    ]),
    B: matrix([[dt ** 2 / 2], [dt]]),
    Q: scale(
      matrix([
        [dt ** 3 / 3, dt ** 2 / 2],
        [dt ** 2 / 2, dt],
      ]),
      q,
    ),
  };
}

/** [position, velocity, acceleration], pushed by white jerk of density q. */
export function constantAcceleration(q: number, dt: number): LinearProcess {
  return {
    A: matrix([
      [1, dt, dt ** 2 / 2],
      [0, 1, dt],
      [0, 0, 1],
    ]),
    Q: scale(
      matrix([
        [dt ** 5 / 20, dt ** 4 / 8, dt ** 3 / 6],
        [dt ** 4 / 8, dt ** 3 / 3, dt ** 2 / 2],
        [dt ** 3 / 6, dt ** 2 / 2, dt],
      ]),
      q,
    ),
  };
}

/** A trend, losing the share `drag` of its velocity per unit of time. Q is that of no drag: close while drag × dt is small. */
export function dampedTrend(q: number, drag: number, dt: number): LinearProcess {
  if (drag * dt < 1e-6) return trend(q, dt);
  const coast = -Math.expm1(-drag * dt) / drag;
  return {
    A: matrix([
      [1, coast],
      [0, Math.exp(-drag * dt)],
    ]),
    B: matrix([[(dt - coast) / drag], [coast]]),
    Q: trend(q, dt).Q,
  };
}

/** [position, velocity], with a random acceleration of the given variance that is held over each step. */
export function heldAcceleration(variance: number, dt: number): LinearProcess {
  return {A: trend(0, dt).A, Q: scale(outer([dt ** 2 / 2, dt]), variance)};
}

/** A point that circles once per `period`, so that its first coordinate is a sine wave whose shape may drift. */
export function cycle(period: number, q: number, dt: number): LinearProcess {
  const angle = (2 * Math.PI * dt) / period;
  return {
    A: matrix([
      [Math.cos(angle), Math.sin(angle)],
      [-Math.sin(angle), Math.cos(angle)],
    ]),
    Q: diagonal([q * dt, q * dt]),
  };
}

/** First-order Gauss-Markov noise: it has a steady `variance`, and forgets itself over the time τ. */
export function lingering(variance: number, tau: number, dt: number): LinearProcess {
  return {A: scalar(Math.exp(-dt / tau)), Q: scalar(-variance * Math.expm1((-2 * dt) / tau))};
}

/** Independent processes, with their states stacked into one. */
export function together(...processes: LinearProcess[]): LinearProcess {
  return {A: blockDiagonal(processes.map(({A}) => A)), Q: blockDiagonal(processes.map(({Q}) => Q))};
}

/** Reads one number, h · x, with noise of variance R. */
export function reads(h: Vector, R: number): LinearSensor {
  return {H: matrix([h]), R: scalar(R)};
}

/** Position and velocity at the second of two readings, with their exact covariance when there is no process noise. */
export function startFromTwoReadings([first, second]: Vector, R: number, dt: number): Gaussian {
  return {
    x: [second, (second - first) / dt],
    P: scale(
      matrix([
        [1, 1 / dt],
        [1 / dt, 2 / dt ** 2],
      ]),
      R,
    ),
  };
}

/** The difference equation yₖ₊₁ = a₀ yₖ + a₁ yₖ₋₁ + … + noise, with the state [yₖ, yₖ₋₁, …]. */
export function companion(coefficients: Vector, variance: number): LinearProcess {
  const n = coefficients.length;
  const shifts = sequence(n - 1, (i) => sequence(n, (j) => Number(i === j)));
  return {A: matrix([coefficients, ...shifts]), Q: diagonal(sequence(n, (i) => (i === 0 ? variance : 0)))};
}
