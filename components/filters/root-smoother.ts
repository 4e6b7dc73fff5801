import {whiten} from "../math/cholesky.js";
import {apply, identity, matrix, submatrix, toRows, transpose, zeroArray, type Matrix} from "../math/matrix.js";
import {columnsOf, mapRows, rootRows, triangulate, withNoise} from "../math/root-rows.js";
import {choleskyRoot, pivotedRoot, squared} from "../math/roots.js";
import type {LinearSensor} from "../math/state-space.js";
import {dot, minus, plus, sequence, type Vector} from "../math/vector.js";

// A smoother that inverts no covariance of the state, and subtracts none. It gives Rauch, Tung and Striebel's answer,
// also where their gain does not exist or magnifies rounding: known states, exact readings, a very vague start.
//
// The state's error is written as L ξ, where ξ is unit noise. Going forward, rotations split each step's ξ into what
// the next reading reveals, what the next ξ holds, and what is never seen again. Going back undoes those rotations.

/** One step of a linear or linearised filter. */
export interface LinearisedStep {
  /** Left out if no time passed. */
  readonly motion?: {readonly A: Matrix; readonly Q: Matrix};
  /** Left out if no reading was used. `change` is what the filter added to its mean. */
  readonly reading?: LinearSensor & {readonly innovation: Vector; readonly change: Vector};
}

/** The belief after a step: its mean is the filter's plus `offset`, which mends the filter's rounding. */
export interface Rooted {
  readonly offset: Vector;
  readonly L: Matrix;
}

/** The ξ of the step before is revealed + carried ξ + unseen η, where η is more unit noise. */
export interface Link extends Rooted {
  readonly revealed: Vector;
  readonly carried: Matrix;
  readonly unseen: Matrix;
}

/** The mean of a step's ξ given the whole record, and a root of its covariance. */
export interface Hindsight {
  readonly mean: Vector;
  readonly root: Matrix;
}

export const rootedAt = (P: Matrix): Rooted => ({offset: zeroArray(P.rows), L: choleskyRoot(P)});

export function linkForward(before: Rooted, {motion, reading}: LinearisedStep): Link {
  const noises = rootRows(identity(before.L.cols));
  let [states, offset] = [rootRows(before.L), before.offset];
  if (motion)
    [states, offset] = [withNoise(mapRows(motion.A, states), choleskyRoot(motion.Q)), apply(motion.A, offset)];
  const readings = reading ? withNoise(mapRows(reading.H, states), choleskyRoot(reading.R)) : [];
  const rows = [...readings, ...states, ...noises];
  const leaders = triangulate(rows, readings.length + states.length);

  // A reading that leads no column only repeats what is known exactly.
  const known: number[] = [];
  if (reading) {
    const innovation = minus(reading.innovation, apply(reading.H, offset));
    for (const i of leaders.filter((leader) => leader < readings.length)) {
      const {values} = readings[i];
      known.push((innovation[i] - dot(values.slice(0, known.length), known)) / values[known.length]);
    }
    offset = plus(offset, minus(apply(columnsOf(states, 0, known.length), known), reading.change));
  }
  return {
    offset,
    L: columnsOf(states, known.length, leaders.length),
    revealed: apply(columnsOf(noises, 0, known.length), known),
    carried: columnsOf(noises, known.length, leaders.length),
    unseen: columnsOf(noises, leaders.length, rows[0].values.length),
  };
}

/** At the last step there is nothing more to learn. */
export const noHindsight = ({L}: Rooted): Hindsight => ({
  mean: zeroArray(L.cols),
  root: identity(L.cols),
});

/** The same from a smoothed belief that was found in another way: its step from the filtered mean, and its covariance. */
export function hindsightFrom({offset, L}: Rooted, step: Vector, P: Matrix): Hindsight {
  // Each column's first entry is in a row of its own, and those rows alone settle ξ.
  const columns = sequence(L.cols, (j) => j);
  const leaders = columns.map((j) => toRows(L).findIndex((row) => row[j] !== 0));
  const square = submatrix(L, leaders, columns);
  const solved = (values: Vector): Vector =>
    whiten(
      square,
      leaders.map((i) => values[i]),
    );
  const root = toRows(transpose(pivotedRoot(P))).map(solved);
  return {mean: solved(minus(step, offset)), root: transpose(matrix(root))};
}

export function linkBackward({revealed, carried, unseen}: Link, {mean, root}: Hindsight): Hindsight {
  const rows = withNoise(mapRows(carried, rootRows(root), root.cols), unseen);
  const rank = triangulate(rows).length;
  return {mean: plus(revealed, apply(carried, mean)), root: columnsOf(rows, 0, rank)};
}

/** The step from the filtered mean to the smoothed one, and the smoothed covariance. */
export function revision({offset, L}: Rooted, {mean, root}: Hindsight): {step: Vector; P: Matrix} {
  const smoothedRoot = columnsOf(mapRows(L, rootRows(root), root.cols), 0, root.cols);
  return {step: plus(offset, apply(L, mean)), P: squared(smoothedRoot)};
}

/** Revises every step of a record. `P` is the covariance before the first. */
export function reviseByRoots(P: Matrix, steps: readonly LinearisedStep[]): {step: Vector; P: Matrix}[] {
  let rooted = rootedAt(P);
  const links = steps.map((step) => (rooted = linkForward(rooted, step)) as Link);
  let hindsight = noHindsight(rooted);
  const revisions = links.reverse().map((link) => {
    const revised = revision(link, hindsight);
    hindsight = linkBackward(link, hindsight);
    return revised;
  });
  return revisions.reverse();
}
