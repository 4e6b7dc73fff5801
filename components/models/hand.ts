import type {Differentiable} from "../math/derivative.js";
import {diagonal, matrix, times, type Matrix} from "../math/matrix.js";
import {withAngles} from "../math/space.js";
import type {SmoothProcess, SmoothSensor} from "../math/state-space.js";
import {plus, sequence, type Vector} from "../math/vector.js";
import {additiveProcess, additiveSensor, linearMap} from "./additive.js";
import {trend} from "./line-motion.js";

// A hand as a point. The state is [x, y, z, vx, vy, vz], in millimetres from the transmitter.

/** Repeats a 2×2 matrix for position and velocity along each of the three axes. */
export function onEachAxis({data}: Matrix): Matrix {
  return matrix(
    sequence(6, (i) => sequence(6, (j) => (i % 3 === j % 3 ? data[2 * Math.floor(i / 3) + Math.floor(j / 3)] : 0))),
  );
}

export function freeHand(q: number, dt: number): SmoothProcess {
  const {A, Q} = trend(q, dt);
  return additiveProcess(linearMap(onEachAxis(A)), onEachAxis(Q));
}

/** Miners's process: the noise is added first, then any walls stop an outward velocity, and then the hand moves one step. */
export function nudgedHand(Q: Matrix, walls?: readonly [number, number]): SmoothProcess {
  const advance = linearMap(onEachAxis(trend(0, 1).A));
  const isStopped = (x: Vector, i: number): boolean =>
    !!walls && i >= 3 && (x[i] > 0 ? x[i - 3] > walls[1] : x[i] < 0 && x[i - 3] < walls[0]);
  return {
    f(x, w) {
      const nudged = w ? plus(x, w) : x;
      return advance.value(walls ? nudged.map((value, i) => (isStopped(nudged, i) ? 0 : value)) : nudged);
    },
    jacobians(x) {
      const A = times(advance.jacobian(x), diagonal(x.map((_, i) => Number(!isStopped(x, i)))));
      return {A, W: A};
    },
    Q,
  };
}

/** Range, azimuth about the z axis, and the angle down from that axis. The Jacobian is singular on the axis. */
export const toSpherical: Differentiable = {
  value: ([x, y, z]) => [Math.sqrt(x * x + y * y + z * z), Math.atan2(y, x), Math.atan2(Math.sqrt(x * x + y * y), z)],
  jacobian([x, y, z]) {
    const [flat2, range2] = [x * x + y * y, x * x + y * y + z * z];
    const [flat, range] = [Math.sqrt(flat2), Math.sqrt(range2)];
    return matrix([
      [x / range, y / range, z / range, 0, 0, 0],
      [-y / flat2, x / flat2, 0, 0, 0, 0],
      [(x * z) / (range2 * flat), (y * z) / (range2 * flat), -flat / range2, 0, 0, 0],
    ]);
  },
};

export function fromSpherical([range, azimuth, polar]: Vector): Vector {
  return [
    range * Math.cos(azimuth) * Math.sin(polar),
    range * Math.sin(azimuth) * Math.sin(polar),
    range * Math.cos(polar),
  ];
}

export function magneticTracker(rangeVariance: number, angleVariance: number): SmoothSensor {
  return additiveSensor(toSpherical, diagonal([rangeVariance, angleVariance, angleVariance]), withAngles(1));
}

/** The field of a small coil that points along the second axis, scaled to 1 on that axis at distance 1. */
export function dipoleField([across, along]: Vector): Vector {
  const range = Math.hypot(across, along);
  return [(1.5 * across * along) / range ** 5, (1.5 * along ** 2 - 0.5 * range ** 2) / range ** 5];
}
