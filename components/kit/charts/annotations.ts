import {clamp} from "../../math/statistics.js";
import type {Frame} from "./frame.js";
import {rectangle, type LabelMark, type Mark, type ShapeMark, type Side} from "./marks.js";
import {shapeNode} from "./shapes.js";
import {textNode, textWidth, type Box, type SvgNode} from "./svg.js";

const LINE_HEIGHT = 17;

function swatch(mark: ShapeMark, x: number, y: number): SvgNode {
  const paths = {
    dots: [[x + 9, y]],
    area: rectangle([x, x + 18], [y - 5, y + 5]),
    line: [
      [x, y],
      [x + 18, y],
    ],
    arrow: [
      [x, y],
      [x + 18, y],
    ],
  };
  const size = mark.shape === "speck" ? 2 : Math.min(mark.size ?? 3, 4);
  return shapeNode({...mark, size, paths: [paths[mark.kind]]}, ([across, down]) => [across, down]);
}

/** A key to the named marks, wrapped over as many rows as the width needs. Marks with one name share an entry. */
export function legendNodes(marks: readonly Mark[], width: number): {nodes: SvgNode[]; height: number} {
  const named = marks.filter(
    (mark): mark is ShapeMark => mark.kind !== "label" && !!mark.name && mark.legend !== false,
  );
  const nodes: SvgNode[] = [];
  let [x, y] = [1, 9];
  for (const name of new Set(named.map((mark) => mark.name ?? ""))) {
    const needed = 23 + textWidth(name);
    if (x > 1 && x + needed > width) [x, y] = [1, y + LINE_HEIGHT];
    nodes.push(...named.filter((mark) => mark.name === name).map((mark) => swatch(mark, x, y)));
    nodes.push(textNode("chart-key", name, x + 23, y + 4));
    x += needed + 9;
  }
  return {nodes, height: nodes.length > 0 ? y + 12 : 0};
}

const DIRECTIONS: Record<Side, [number, number]> = {
  above: [0, -1],
  below: [0, 1],
  left: [-1, 0],
  right: [1, 0],
  centre: [0, 0],
};

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function labelNodes(labels: readonly LabelMark[], frame: Frame): SvgNode[] {
  const {box} = frame;
  const taken: Box[] = [];
  return labels.map(({at, text, role, side}) => {
    const [[x, y], [dx, dy], half] = [frame.toPixels(at), DIRECTIONS[side], textWidth(text) / 2];
    const centre = clamp(x + dx * (half + 10), [box.left + half + 2, box.right - half - 2]);
    const rows: [number, number] = [box.top + 8, box.bottom - 8];
    const candidates = [0, -1, 1, -2, 2, -3, 3].map((shift) => {
      const middle = clamp(clamp(y + dy * 15, rows) + shift * 15, rows);
      return {left: centre - half, right: centre + half, top: middle - 7, bottom: middle + 7};
    });
    const chosen = candidates.find((candidate) => !taken.some((other) => overlap(candidate, other))) ?? candidates[0];
    taken.push(chosen);
    // Anchored at the end nearest its point, since the width is only an estimate.
    return textNode(
      `chart-label role-${role}`,
      text,
      centre - dx * half,
      chosen.bottom - 2.5,
      ["end", "middle", "start"][dx + 1],
    );
  });
}
