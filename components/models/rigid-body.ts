import {apply, blockDiagonal, diagonal, identity, scale, zeroArray, type Matrix} from "../math/matrix.js";
import {rateMatrix} from "../math/rotation-vector.js";
import type {ConditionallyLinear, NoisyProcess} from "../math/state-space.js";
import {plus} from "../math/vector.js";

// The state is [rotation vector, angular velocity, position], and then the velocity if there is one.

export const ROTATION = [0, 1, 2];
export const POSITION = [6, 7, 8];

/** One model in two forms. The noise reaches everything but the rotation vector. */
export interface RigidBody {
  readonly size: number;
  readonly whole: NoisyProcess;
  readonly split: ConditionallyLinear & {Q: Matrix};
}

/** `translation` moves the position, or the position and velocity, over one step of length dt. */
export function rigidBody(dt: number, spinVariance: number, translation: {A: Matrix; Q: Matrix}): RigidBody {
  const linear = blockDiagonal([identity(3), translation.A]);
  const Q = blockDiagonal([diagonal([spinVariance, spinVariance, spinVariance]), translation.Q]);
  const size = 3 + linear.rows;
  const template = [...zeroArray(3 * linear.cols), ...linear.data];
  return {
    size,
    whole: {
      f(x, w = zeroArray(Q.rows)) {
        const r = x.slice(0, 3);
        return [...plus(r, apply(scale(rateMatrix(r), dt), x.slice(3, 6))), ...plus(apply(linear, x.slice(3)), w)];
      },
      Q,
    },
    split: {
      nonlinear: ROTATION,
      parts(r) {
        const [data, g, rate] = [template.slice(), zeroArray(size), rateMatrix(r).data];
        for (let i = 0; i < 3; i++) {
          g[i] = r[i];
          for (let j = 0; j < 3; j++) data[i * linear.cols + j] = dt * rate[3 * i + j]; // r′ = r + dt a(r) ω
        }
        return {g, H: {rows: size, cols: linear.cols, data}};
      },
      Q: blockDiagonal([diagonal([0, 0, 0]), Q]),
    },
  };
}
