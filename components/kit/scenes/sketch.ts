import {ticks} from "d3";
import {apply} from "../../math/matrix.js";
import {crossMatrix} from "../../math/quaternion.js";
import {dot, minus, norm, scaled, type Vector} from "../../math/vector.js";
import {lines, type ShapeMark} from "../charts/marks.js";
import {shapeNode} from "../charts/shapes.js";
import type {SvgNode} from "../charts/svg.js";
import type {Interval} from "../parameters/parameters.js";

// A scene as Plotly's camera sees it, in plain SVG and in a small part of the time.

/** Lines and dots with three coordinates. */
export interface Scene {
  readonly title: string;
  readonly axes: readonly {label: string; domain: Interval}[];
  readonly marks: readonly ShapeMark[];
  /** Where the camera starts, in multiples of the scene's size. */
  readonly eye: {x: number; y: number; z: number};
}

type Point = Readonly<Record<"x" | "y" | "z", number>>;
export interface Camera {
  readonly eye: Point;
  readonly center?: Point;
  readonly up?: Point;
}

/** Plotly's, from top to bottom. */
const FIELD_OF_VIEW = Math.PI / 4;

const asVector = ({x, y, z}: Point): Vector => [x, y, z];
const cross = (a: Vector, b: Vector): Vector => apply(crossMatrix(a), b);
const direction = (vector: Vector): Vector => scaled(vector, 1 / norm(vector));

/** The sides of the scene's box in the camera's units, in which the longest is 1. */
export function boxSides({axes}: Pick<Scene, "axes">): Vector {
  const spans = axes.map(({domain}) => domain[1] - domain[0]);
  return scaled(spans, 1 / Math.max(...spans));
}

export function perspective(
  {axes}: Pick<Scene, "axes">,
  {eye, center = {x: 0, y: 0, z: 0}, up = {x: 0, y: 0, z: 1}}: Camera,
  [width, height]: Vector,
): (point: Vector) => [number, number] {
  const [sides, from] = [boxSides({axes}), asVector(eye)];
  const ahead = direction(minus(asVector(center), from));
  const right = direction(cross(ahead, asVector(up)));
  const above = cross(right, ahead);
  const focalLength = height / 2 / Math.tan(FIELD_OF_VIEW / 2);
  return (point) => {
    const ray = axes.map(({domain: [low, high]}, i) => ((point[i] - low) / (high - low) - 0.5) * sides[i] - from[i]);
    const zoom = focalLength / Math.max(dot(ray, ahead), 1e-3);
    return [width / 2 + zoom * dot(ray, right), height / 2 - zoom * dot(ray, above)];
  };
}

export const gridLines = (domain: Interval): number[] => ticks(...domain, 2);

/** The grid on the three walls that face the eye. */
function farWalls({axes}: Scene, eye: Vector): ShapeMark {
  const corner = axes.map(({domain}, i) => domain[eye[i] > 0 ? 0 : 1]);
  const paths = axes.flatMap(({domain}, ticked) =>
    axes.flatMap(({domain: ends}, along) =>
      along === ticked
        ? []
        : gridLines(domain).map((tick) =>
            ends.map((end) => corner.map((wall, i) => (i === ticked ? tick : i === along ? end : wall))),
          ),
    ),
  );
  return lines("neutral", paths, {width: 1, opacity: 0.4});
}

export function sketchNodes(scene: Scene, camera: Camera, size: Vector): SvgNode[] {
  const project = perspective(scene, camera, size);
  // Plotly's marks are opaque, and a little larger.
  const marks = scene.marks.map((mark) => ({...mark, opacity: 1, size: 1.2 * (mark.size ?? 3)}));
  return [farWalls(scene, asVector(camera.eye)), ...marks].map((mark) => shapeNode(mark, project));
}
