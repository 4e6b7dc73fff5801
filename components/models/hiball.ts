import {apply, toRows, transpose, type Matrix} from "../math/matrix.js";
import {exp, product, quaternionMatrix} from "../math/quaternion.js";
import type {Random} from "../math/random.js";
import {DEGREE} from "../math/space.js";
import {sequence, type Vector} from "../math/vector.js";
import {sway} from "./sway.js";

// A head-worn sensor under a ceiling of beacons, in metres. The paper gives the number of beacons and their error.
// The layout, the views, the noise and the walk are our choice.

export const [COLUMNS, ROWS, SPACING, CEILING] = [60, 50, 0.1, 3];
export const BEACONS = COLUMNS * ROWS;
export const BEACON_SIGMA = 0.001;
const HALF_VIEW = Math.tan(10 * DEGREE);

/** Where the plans say that a beacon is. */
export function plannedPosition(index: number): Vector {
  return [
    ((index % COLUMNS) - (COLUMNS - 1) / 2) * SPACING,
    (Math.floor(index / COLUMNS) - (ROWS - 1) / 2) * SPACING,
    CEILING,
  ];
}

/** One view straight up and five tilted by 45°. Each is its right, down and forward axes, in the body. */
export const VIEWS: readonly (readonly Vector[])[] = sequence(6, (i) => {
  const q = product(exp([0, 0, (2 * Math.PI * i) / 5]), exp([i === 0 ? 0 : 45 * DEGREE, 0, 0]));
  return toRows(transpose(quaternionMatrix(q)));
});

/** Light fades with distance, so the image's noise grows. */
export const imageSigma = (squaredDistance: number): number => (2e-4 * squaredDistance) / 4;

export interface Coordinate {
  readonly value: number;
  readonly sigma: number;
  /** With respect to the position, and to a small turn in the body. */
  readonly slopes: Vector;
}

/** The two image coordinates of a beacon, for a sensor with the rotation R. Written out, as it runs millions of times. */
export function project({data: R}: Matrix, position: Vector, view: number, beacon: Vector): Coordinate[] {
  const east = beacon[0] - position[0];
  const north = beacon[1] - position[1];
  const up = beacon[2] - position[2];
  const x = R[0] * east + R[3] * north + R[6] * up;
  const y = R[1] * east + R[4] * north + R[7] * up;
  const z = R[2] * east + R[5] * north + R[8] * up;
  const ahead = VIEWS[view][2];
  const depth = ahead[0] * x + ahead[1] * y + ahead[2] * z;
  const coordinates: Coordinate[] = [];
  for (let i = 0; i < 2; i++) {
    const axis = VIEWS[view][i];
    const value = (axis[0] * x + axis[1] * y + axis[2] * z) / depth;
    const gx = (axis[0] - value * ahead[0]) / depth;
    const gy = (axis[1] - value * ahead[1]) / depth;
    const gz = (axis[2] - value * ahead[2]) / depth;
    // prettier-ignore
    const slopes = [
      -(R[0] * gx + R[1] * gy + R[2] * gz), -(R[3] * gx + R[4] * gy + R[5] * gz), -(R[6] * gx + R[7] * gy + R[8] * gz),
      gy * z - gz * y, gz * x - gx * z, gx * y - gy * x,
    ];
    coordinates.push({value, sigma: imageSigma(x * x + y * y + z * z), slopes});
  }
  return coordinates;
}

/** The beacon nearest to a random point of a view, unless that point misses the ceiling. */
export function beaconInView(R: Matrix, position: Vector, view: number, random: Random): number | undefined {
  const axes = VIEWS[view];
  const u = HALF_VIEW * (2 * random.uniform() - 1);
  const v = HALF_VIEW * (2 * random.uniform() - 1);
  const ray = apply(
    R,
    axes[2].map((ahead, i) => ahead + u * axes[0][i] + v * axes[1][i]),
  );
  const reach = (CEILING - position[2]) / ray[2];
  const column = Math.round((position[0] + reach * ray[0]) / SPACING + (COLUMNS - 1) / 2);
  const row = Math.round((position[1] + reach * ray[1]) / SPACING + (ROWS - 1) / 2);
  return reach > 0 && column >= 0 && column < COLUMNS && row >= 0 && row < ROWS ? row * COLUMNS + column : undefined;
}

export const WALKING_SPEED = 0.32;

/** Someone who strolls about and looks round: 0.32 m/s and 25°/s RMS, times `pace`. */
export function stroll(pace: number, random: Random): (time: number) => {q: Vector; position: Vector} {
  const [east, north] = [0, 1].map(() => sway(0.7 * WALKING_SPEED, [0.025, 0.2], random));
  const up = sway(0.14 * WALKING_SPEED, [0.2, 1], random);
  const yaw = sway(23 * DEGREE, [0.03, 0.4], random);
  const [pitch, roll] = [0, 1].map(() => sway(7 * DEGREE, [0.1, 0.8], random));
  return (time) => {
    const t = pace * time;
    return {position: [east(t), north(t), 1.65 + up(t)], q: product(exp([0, 0, yaw(t)]), exp([pitch(t), roll(t), 0]))};
  };
}
