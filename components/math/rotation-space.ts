import {ArgumentError} from "./errors.js";
import {assemble, identity, type Matrix} from "./matrix.js";
import {crossMatrix, turnBetween, turned} from "./quaternion.js";
import {turnJacobian} from "./rotation-vector.js";
import {meanAbout, wholeLaps, withAngles, wrap, type Space} from "./space.js";
import {indexOfLargest} from "./statistics.js";
import {dot, norm, scaled, type Vector} from "./vector.js";

/** A stretch of a point, with where its share of a step begins. A rotation takes four entries and three steps. */
interface Part {
  readonly at: number;
  readonly step: number;
  readonly isRotation: boolean;
  readonly period: number;
}

export interface Layout {
  /** The entries that are angles, in radians. */
  readonly angles?: readonly number[];
  /** The first entry of each unit quaternion [x, y, z, w]. */
  readonly rotations?: readonly number[];
}

/** The same rotation, with as many extra laps about its axis as bring it nearest to `guess`. */
function nearestTurn(turn: Vector, guess: Vector): Vector {
  const [angle, reach] = [norm(turn), norm(guess)];
  if (reach < Math.PI - angle || reach === 0) return turn;
  const axis = angle > 1e-6 ? scaled(turn, 1 / angle) : scaled(guess, 1 / reach);
  const laps = wholeLaps((dot(guess, axis) - angle) / (2 * Math.PI));
  return turn.map((value, i) => value + 2 * Math.PI * laps * axis[i]);
}

/**
 * A space with angles and rotations in it. A rotation's error is a rotation vector about the body's own axes, so a
 * covariance has one row fewer for each rotation than the point has entries.
 */
export function spaceWith({angles = [], rotations = []}: Layout): Space {
  const lines = withAngles(...angles);
  if (rotations.length === 0) return lines;
  const taken = [...angles, ...rotations.flatMap((at) => [at, at + 1, at + 2, at + 3])];
  if (!rotations.every((at) => Number.isInteger(at) && at >= 0) || new Set(taken).size < taken.length)
    throw new ArgumentError("rotations", "must be the first indices of runs of four entries that overlap nothing else");

  const layouts: Part[][] = [];
  function partsOf(length: number): Part[] {
    if (layouts[length]) return layouts[length];
    if (Math.max(...taken) >= length)
      throw new ArgumentError("space", `needs at least ${Math.max(...taken) + 1} entries, and was given ${length}`);
    const parts: Part[] = [];
    for (let at = 0, step = 0; at < length;) {
      const isRotation = rotations.includes(at);
      parts.push({at, step, isRotation, period: lines.periods?.[at] ?? 0});
      at += isRotation ? 4 : 1;
      step += isRotation ? 3 : 1;
    }
    return (layouts[length] = parts);
  }
  const partsOfStep = (step: Vector): Part[] => partsOf(step.length + rotations.length);
  const quaternion = (point: Vector, {at}: Part): Vector => point.slice(at, at + 4);
  const turn = (steps: Vector, {step}: Part): Vector => steps.slice(step, step + 3);
  const blocks = (steps: Vector, line: number, block: (turn: Vector) => Matrix): Matrix =>
    assemble(
      steps.length,
      steps.length,
      partsOfStep(steps).map((part) => [
        part.step,
        part.step,
        part.isRotation ? block(turn(steps, part)) : {...identity(1), data: [line]},
      ]),
    );

  const space: Space = {
    plus: (point, steps) =>
      partsOf(point.length).flatMap((part) =>
        part.isRotation
          ? turned(quaternion(point, part), turn(steps, part))
          : wrap(point[part.at] + steps[part.step], part.period),
      ),
    minus: (to, from) =>
      partsOf(to.length).flatMap((part) =>
        part.isRotation
          ? turnBetween(quaternion(from, part), quaternion(to, part))
          : wrap(to[part.at] - from[part.at], part.period),
      ),
    // Offsets from the first mean are shorter than those from any one point, so the second is closer.
    mean: (points, weights) =>
      meanAbout(space, meanAbout(space, points[indexOfLargest(weights)], points, weights), points, weights),
    nearest: (steps, guess) =>
      partsOfStep(steps).flatMap((part) => {
        if (part.isRotation) return nearestTurn(turn(steps, part), turn(guess, part));
        const [value, {period}] = [steps[part.step], part];
        return period ? value + period * wholeLaps((guess[part.step] - value) / period) : value;
      }),
    sizes: (point) =>
      partsOf(point.length).flatMap((part) => {
        const length = part.isRotation ? norm(quaternion(point, part)) : undefined;
        if (length === 0)
          throw new ArgumentError(
            "space",
            `makes entries ${part.at} to ${part.at + 3} a quaternion, but they are all 0`,
          );
        return length === undefined ? point[part.at] : [length, length, length];
      }),
    transport: (steps) => blocks(steps, 1, turnJacobian),
    turning: (rates) => blocks(rates, 0, (rate) => crossMatrix(scaled(rate, -1))),
  };
  return space;
}

/** A space in which a unit quaternion [x, y, z, w] starts at each of the given indices. */
export function withRotations(...indices: number[]): Space {
  return spaceWith({rotations: indices});
}
