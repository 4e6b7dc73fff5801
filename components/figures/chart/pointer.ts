import {pointer, select} from "d3";
import type {Vector} from "../../math/vector.js";
import type {Frame} from "./frame.js";
import type {Panel} from "./panel.js";

/** Hovering and painting. Returns a function that is told what the chart shows now. */
export function pointerGestures<Params>(
  svg: SVGSVGElement,
  change: (patch: Partial<Params>) => void,
): (panel: Panel<Params>, frame: Frame) => void {
  let shown: {panel: Panel<Params>; frame: Frame};
  let stroke: ((to: Vector) => Partial<Params>) | undefined;

  function locate(event: PointerEvent): Vector {
    const [across, down] = pointer(event, svg);
    return [shown.frame.x.invert(across), shown.frame.y.invert(down)];
  }

  // Nothing is painted on the way down: a finger may be about to scroll, which cancels the stroke.
  select(svg)
    .on("pointerdown", (event: PointerEvent) => {
      stroke = event.button === 0 ? shown.panel.paint?.(locate(event)) : undefined;
      if (stroke) svg.setPointerCapture(event.pointerId);
    })
    .on("pointermove", (event: PointerEvent) => {
      shown.panel.hover?.(locate(event));
      if (stroke && Math.abs(event.movementX) > Math.abs(event.movementY)) change(stroke(locate(event)));
    })
    .on("pointerup pointercancel", (event: PointerEvent) => {
      if (stroke && event.type === "pointerup") change(stroke(locate(event)));
      stroke = undefined;
    });

  return (panel, frame) => {
    shown = {panel, frame};
    svg.classList.toggle("paintable", !!panel.paint);
  };
}
