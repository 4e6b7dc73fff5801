import {observe, predict} from "../../filters/kalman.js";
import {quantity, seed, type Values} from "../../kit/parameters/parameters.js";
import {marginal, type Gaussian} from "../../math/gaussian.js";
import {seededRandom} from "../../math/random.js";
import {rootMeanSquare} from "../../math/statistics.js";
import {distance, type Vector} from "../../math/vector.js";
import {constantVelocity, positionSensor, startAtReading} from "../../models/planar-motion.js";

/** Readings a second. */
export const RATE = 30;
/** How many recent positions are filtered. The start is forgotten long before the part that is drawn. */
export const MEMORY = 150;

export const parameters = {
  noise: quantity({label: "Sensor noise", unit: "m", default: 3, range: [0.5, 8], step: 0.1}),
  agility: quantity({label: "Expected agility", unit: "m²/s³", default: 600, range: [1, 1e6], step: "log"}),
  seed: seed(),
};
export type Params = Values<typeof parameters>;

/** The figure of eight that the target follows when nobody is steering it. */
export function autopilot(tick: number): Vector {
  const phase = (0.7 * tick) / RATE;
  return [50 + 36 * Math.sin(phase), 25 + 16 * Math.sin(2 * phase)];
}

export interface Chase {
  readonly readings: readonly Vector[];
  readonly estimates: readonly Gaussian[];
  readonly readingError: number;
  readonly estimateError: number;
}

/** Filters noisy readings of a path that begins at `firstTick`. Each tick has its own noise, so the past holds still. */
export function runChase(path: readonly Vector[], firstTick: number, params: Params): Chase {
  const [process, sensor] = [constantVelocity(params.agility, 1 / RATE), positionSensor(params.noise)];
  const readings = path.map((position, i) => {
    const random = seededRandom(params.seed, firstTick + i);
    return position.map((coordinate) => coordinate + params.noise * random.normal());
  });
  let belief = startAtReading(readings[0], sensor, 50);
  const estimates = readings.map((z, i) => {
    if (i > 0) belief = observe(predict(belief, process), z, sensor).posterior;
    return marginal(belief, [0, 1]);
  });
  const recentError = (points: readonly Vector[]): number =>
    rootMeanSquare(points.map((point, i) => distance(point, path[i])).slice(-3 * RATE));
  return {
    readings,
    estimates,
    readingError: recentError(readings),
    estimateError: recentError(estimates.map(({x}) => x)),
  };
}
