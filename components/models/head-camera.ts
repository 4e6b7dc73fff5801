import type {Differentiable} from "../math/derivative.js";
import {
  apply,
  assemble,
  diagonal,
  identity,
  matrix,
  scale,
  times,
  transpose,
  zeroArray,
  type Matrix,
} from "../math/matrix.js";
import {exp, expJacobian, product, productJacobians, quaternionMatrix, unrotateJacobian} from "../math/quaternion.js";
import type {Constraint, SmoothProcess, SmoothSensor} from "../math/state-space.js";
import {minus, norm, plus, scaled, type Vector} from "../math/vector.js";
import {additiveSensor} from "./additive.js";
import {unitNorm} from "./constraint-surfaces.js";

// Julier and LaViola's camera, with their numbers. The state is [position, quaternion, velocity, angular velocity].

export const FRAME = 1 / 30;
export const IMAGE = [640, 480] as const;
export const PIXEL_NOISE = 0.2;
const [FOCAL_X, SKEW, CENTRE_X, FOCAL_Y, CENTRE_Y] = [883.31, 1.27586, 366.132, 883.441, 211.048];

export const positionOf = (x: Vector): Vector => x.slice(0, 3);
export const quaternionOf = (x: Vector): Vector => x.slice(3, 7);
const each = (value: number): Matrix => diagonal([value, value, value]);

/** The noise is an acceleration and an angular acceleration, each held for one frame. */
export const headMotion: SmoothProcess = {
  f(x, w = zeroArray(6)) {
    const rates = x.slice(7);
    const step = plus(scaled(rates, FRAME), scaled(w, FRAME ** 2 / 2));
    return plus(positionOf(x), step.slice(0, 3)).concat(
      product(quaternionOf(x), exp(step.slice(3))),
      plus(rates, scaled(w, FRAME)),
    );
  },
  jacobians(x) {
    const turn = scaled(x.slice(10), FRAME);
    const [byQuaternion, byStep] = productJacobians(quaternionOf(x), exp(turn));
    const byTurn = times(byStep, expJacobian(turn));
    return {
      A: assemble(13, 13, [
        [0, 0, each(1)],
        [0, 7, each(FRAME)],
        [3, 3, byQuaternion],
        [3, 10, scale(byTurn, FRAME)],
        [7, 7, identity(6)],
      ]),
      W: assemble(13, 6, [
        [0, 0, each(FRAME ** 2 / 2)],
        [3, 3, scale(byTurn, FRAME ** 2 / 2)],
        [7, 0, scale(identity(6), FRAME)],
      ]),
    };
  },
  Q: diagonal([2, 2, 2, 4, 4, 4].map((sigma) => sigma ** 2)),
};

/** From the camera's coordinates, in which z points ahead, to pixels. */
export const lens: Differentiable = {
  value: ([x, y, z]) => [(FOCAL_X * x + SKEW * y) / z + CENTRE_X, (FOCAL_Y * y) / z + CENTRE_Y],
  jacobian: ([x, y, z]) =>
    matrix([
      [FOCAL_X / z, SKEW / z, -(FOCAL_X * x + SKEW * y) / z ** 2],
      [0, FOCAL_Y / z, (-FOCAL_Y * y) / z ** 2],
    ]),
};

/** The point in the world that appears at a pixel, at a depth. */
export function pointAt(x: Vector, [u, v]: Vector, depth: number): Vector {
  const down = (v - CENTRE_Y) / FOCAL_Y;
  const ray = [(u - CENTRE_X - SKEW * down) / FOCAL_X, down, 1];
  return plus(positionOf(x), apply(quaternionMatrix(quaternionOf(x)), scaled(ray, depth)));
}

const toCamera = (q: Vector): Matrix => transpose(quaternionMatrix(q));

/** The pixels at which known landmarks appear. */
export function landmarkCamera(landmarks: readonly Vector[]): SmoothSensor {
  const rows = 2 * landmarks.length;
  function value(x: Vector): Vector {
    const [R, pixels]: [Matrix, number[]] = [toCamera(quaternionOf(x)), []];
    for (const landmark of landmarks) pixels.push(...lens.value(apply(R, minus(landmark, positionOf(x)))));
    return pixels;
  }
  function jacobian(x: Vector): Matrix {
    const R = toCamera(quaternionOf(x));
    return assemble(
      rows,
      13,
      landmarks.flatMap((landmark, i) => {
        const offset = minus(landmark, positionOf(x));
        const J = lens.jacobian(apply(R, offset));
        return [
          [2 * i, 0, scale(times(J, R), -1)],
          [2 * i, 3, times(J, unrotateJacobian(quaternionOf(x), offset))],
        ] as const;
      }),
    );
  }
  return additiveSensor({value, jacobian}, scale(identity(rows), PIXEL_NOISE ** 2));
}

/** ‖q‖ = 1, and the projection that divides q by its length. */
export const unitQuaternion: Constraint = {
  c: {
    value: (x) => [norm(quaternionOf(x)) - 1],
    jacobian: (x) => assemble(1, 13, [[0, 3, matrix([unitNorm.p.value(quaternionOf(x))])]]),
  },
  p: {
    value: (x) => positionOf(x).concat(unitNorm.p.value(quaternionOf(x)), x.slice(7)),
    jacobian: (x) =>
      assemble(13, 13, [
        [0, 0, identity(13)],
        [3, 3, unitNorm.p.jacobian(quaternionOf(x))],
      ]),
  },
};

/** The slopes of the 13 states with respect to [small turn, position, velocity, angular velocity], about q. */
export function tangentAt(q: Vector): Matrix {
  const byTurn = times(productJacobians(q, q)[1], expJacobian([0, 0, 0]));
  return assemble(13, 12, [
    [3, 0, byTurn],
    [0, 3, each(1)],
    [7, 6, identity(6)],
  ]);
}

/** The way back, for changes that keep the length of q. A small turn is twice as large as the change in q. */
export function fromTangentAt(q: Vector): Matrix {
  return times(diagonal([4, 4, 4, 1, 1, 1, 1, 1, 1, 1, 1, 1]), transpose(tangentAt(q)));
}
