import {cholesky, divide} from "../math/cholesky.js";
import {zeroArray} from "../math/matrix.js";
import {turned} from "../math/quaternion.js";
import {norm, plus} from "../math/vector.js";
import type {Pose} from "./pose.js";
import type {Constraint} from "./scaat.js";

const MOST_PASSES = 10;

/**
 * The one pose that best fits a batch of sightings, by Gauss-Newton from `start`. It has no model of motion and no
 * memory. Undefined if the search does not settle.
 */
export function solvePose(start: Pose, constraintsAt: (pose: Pose) => readonly Constraint[]): Pose | undefined {
  let pose = start;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const [normal, pull] = [zeroArray(36), zeroArray(6)]; // Hᵀ R⁻¹ H and Hᵀ R⁻¹ r
    for (const {slopes, innovation, variance} of constraintsAt(pose)) {
      for (let i = 0; i < 6; i++) {
        const weighted = slopes[i] / variance;
        pull[i] += weighted * innovation;
        for (let j = 0; j < 6; j++) normal[6 * i + j] += weighted * slopes[j];
      }
    }
    const information = {rows: 6, cols: 6, data: normal};
    if (!cholesky(information)) return undefined;
    const step = divide({rows: 1, cols: 6, data: pull}, information).data;
    pose = {position: plus(pose.position, step.slice(0, 3)), q: turned(pose.q, step.slice(3))};
    // The error left is of the order of the square of this step.
    if (norm(step) < 2e-3) return pose;
  }
  return undefined;
}
