import {apply, identity, type Matrix} from "../../math/matrix.js";
import {plus, scaled, type Vector} from "../../math/vector.js";
import {area, label, lines, type Mark, type Role, type Style} from "../charts/marks.js";
import type {Axis, Panel} from "../charts/panel.js";

// Small 3-D drawings on an ordinary panel. Unlike a `scene`, they are quick enough to follow a drag.

export type Paths = readonly (readonly Vector[])[];
const ELEVATION = 0.42;

/** Looks slightly down on a world whose z is up, from the given compass angle in degrees. */
export function seenFrom(degrees: number): (point: Vector) => Vector {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return ([x, y, z]) => [y * cos - x * sin, z * Math.cos(ELEVATION) - (x * cos + y * sin) * Math.sin(ELEVATION)];
}

export const mapPaths = (paths: Paths, move: (point: Vector) => Vector): Paths => paths.map((path) => path.map(move));

/** A paper aeroplane with its nose along x and its fin along z: no turn leaves it looking the same. */
// prettier-ignore
const DART: Paths = [
  [[1, 0, 0], [-0.7, 0.7, 0], [-0.45, 0, 0], [-0.7, -0.7, 0], [1, 0, 0], [-0.45, 0, 0]],
  [[0, 0, 0], [-0.65, 0, 0.5], [-0.45, 0, 0]],
];

export function dart(
  role: Role,
  R: Matrix,
  look: (point: Vector) => Vector,
  style?: Style & {isSolid?: boolean},
): Mark[] {
  const outline = mapPaths(DART, (point) => look(apply(R, point)));
  const faces = style?.isSolid ? outline.map((path) => area(role, path, {opacity: 0.2})) : [];
  return [...faces, lines(role, outline, {dash: "solid", ...style})];
}

export function worldAxes(look: (point: Vector) => Vector, length: number, origin: Vector = [0, 0, 0]): Mark[] {
  const tips = [0, 1, 2].map((i) => look(plus(origin, scaled(identity(3).data.slice(3 * i, 3 * i + 3), length))));
  return [
    lines(
      "neutral",
      tips.map((tip) => [look(origin), tip]),
      {width: 1, opacity: 0.6},
    ),
    ...tips.map((tip, i) => label("neutral", tip, "xyz"[i], (["below", "right", "above"] as const)[i])),
  ];
}

export const bareAxis = (low: number, high: number): Axis => ({label: "", domain: [low, high], categories: []});

export function stage<Params>(title: string, marks: readonly Mark[]): Panel<Params> {
  return {title, x: bareAxis(-1.4, 1.4), y: bareAxis(-1.2, 1.4), height: 290, equal: true, marks};
}
