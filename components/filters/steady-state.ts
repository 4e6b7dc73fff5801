import {divide, inverse} from "../math/cholesky.js";
import {add, identity, sandwich, subtract, times, timesTransposed, transpose, type Matrix} from "../math/matrix.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";

const DOUBLINGS = 30;

/** The gain on which the filter settles. Each pass doubles the steps taken, so a slow filter costs no more. Q must be invertible. */
export function steadyGain({A, Q}: LinearProcess, {H, R}: LinearSensor): Matrix {
  let [transition, information, P] = [A, sandwich(transpose(H), inverse(R, "R")), Q];
  for (let pass = 0; pass < DOUBLINGS; pass++) {
    const corrected = inverse(add(inverse(P), information));
    const keep = subtract(identity(A.rows), times(corrected, information));
    [transition, information, P] = [
      times(transition, times(keep, transition)),
      add(information, sandwich(transpose(transition), times(information, keep))),
      add(P, sandwich(transition, corrected)),
    ];
  }
  return divide(timesTransposed(P, H), add(sandwich(H, P), R));
}
