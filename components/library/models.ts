import {checkNumber} from "../math/checks.js";
import {ArgumentError, located} from "../math/errors.js";
import {euclidean, withPeriods} from "../math/space.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import {sequence} from "../math/vector.js";
import * as line from "../models/line-motion.js";
import * as planar from "../models/planar-motion.js";
import {asCovariance, asProcess} from "../math/given.js";
import type {LinearProcessLike} from "../math/given-types.js";

/** Names a bad argument here, before it becomes a bad matrix. */
function check(notNegative: Record<string, number>, positive: Record<string, number> = {}): void {
  for (const [name, value] of Object.entries({...notNegative, ...positive})) {
    if (!(name in positive && value === Infinity)) checkNumber(name, value);
    if (value < 0) throw new ArgumentError(name, `must not be negative, but is ${value}`);
    if (value === 0 && name in positive) throw new ArgumentError(name, "must be above 0");
  }
}

/** A level that takes a random walk. */
export function level(q: number, dt: number): LinearProcess {
  check({q, dt});
  return line.level(q, dt);
}

/** [position, velocity], pushed by a known acceleration u and by white acceleration of density q. */
export function trend(q: number, dt: number): LinearProcess {
  check({q, dt});
  return line.trend(q, dt);
}

/** [position, velocity, acceleration], pushed by white jerk of density q. */
export function constantAcceleration(q: number, dt: number): LinearProcess {
  check({q, dt});
  return line.constantAcceleration(q, dt);
}

/** Two states, the first of which is a sine wave whose shape may drift. */
export function cycle(period: number, q: number, dt: number): LinearProcess {
  check({q, dt}, {period});
  return line.cycle(period, q, dt);
}

/** First-order Gauss-Markov noise: it has a steady `variance`, and forgets itself over the time `tau`. */
export function lingering(variance: number, tau: number, dt: number): LinearProcess {
  check({variance, dt}, {tau});
  return line.lingering(variance, tau, dt);
}

/** [x, y, vx, vy], pushed by white acceleration of density q. */
export function constantVelocity(q: number, dt: number): LinearProcess {
  return steadyTurn(0, q, dt);
}

/** The same, turning left at the known `rate`, in radians per unit of time. */
export function steadyTurn(rate: number, q: number, dt: number): LinearProcess {
  checkNumber("rate", rate);
  check({q, dt});
  return planar.steadyTurn(rate, q, dt);
}

/** Reads x and y, each with independent noise of deviation `sigma`. */
export function positionSensor(sigma: number): LinearSensor {
  check({sigma});
  return planar.positionSensor(sigma);
}

/** Independent processes, with their states stacked into one. Angles stay angles. Control inputs are left out. */
export function together(...given: LinearProcessLike[]): LinearProcess {
  const processes = given.map((each, i) =>
    located(`in process ${i}`, () => {
      const process = asProcess(each);
      if (process.space && process.space !== euclidean && !process.space.periods)
        throw new ArgumentError("space", "can be stacked only if withAngles made it");
      return {...process, Q: asCovariance("Q", process.Q, process.A.rows)};
    }),
  );
  const space = withPeriods(processes.flatMap(({A, space}) => sequence(A.rows, (i) => space?.periods?.[i] ?? 0)));
  return {...line.together(...processes), ...(space.periods && {space})};
}
