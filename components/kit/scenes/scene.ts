import {select} from "d3";
import type {Data as Trace, Layout} from "plotly.js-dist-min";
import type {Vector} from "../../math/vector.js";
import {charts} from "../charts/charts.js";
import type {ShapeMark} from "../charts/marks.js";
import type {Panel} from "../charts/panel.js";
import {reconcile} from "../charts/svg.js";
import type {Picture, View} from "../charts/view.js";
import {boxSides, gridLines, sketchNodes, type Camera, type Scene} from "./sketch.js";

const HEIGHT = 400;
/** Changes closer together than this are a drag, which Plotly is too slow to follow. */
const REST_MS = 300;
const SYMBOLS = {
  dot: "circle",
  // Two triangles, where a circle takes dozens.
  speck: "square",
  ring: "circle-open",
  cross: "x",
  plus: "cross",
  diamond: "diamond",
  square: "square",
} as const;

/** The two axes that each flat view keeps. */
const SIDES = {above: [0, 1], "the front": [0, 2], "the side": [1, 2]};
type Side = keyof typeof SIDES;

/** A flat view. It shows until Plotly has loaded, in print, and for good where there is no WebGL. */
function plan<Params>({title, axes, marks}: Scene, side: Side = "above"): Panel<Params> {
  const [across, up] = SIDES[side];
  // The third coordinate goes last, for the data download.
  const turned =
    side === "above"
      ? marks
      : marks.map((mark) => ({
          ...mark,
          paths: mark.paths.map((path) => path.map((point) => [point[across], point[up], point[3 - across - up]])),
        }));
  return {title: `${title}, from ${side}`, x: axes[across], y: axes[up], height: HEIGHT, equal: true, marks: turned};
}

/** Marks are opaque: any transparency makes Plotly draw the scene in several passes. */
function toTrace(mark: ShapeMark, colour: (name: string) => string): Trace {
  const coordinate = (axis: number): (number | null)[] =>
    mark.paths.flatMap((path) => [...path.map((point) => point[axis]), null]);
  return {
    type: "scatter3d",
    mode: mark.kind === "dots" ? "markers" : "lines",
    x: coordinate(0),
    y: coordinate(1),
    z: coordinate(2),
    name: mark.name,
    showlegend: !!mark.name,
    hoverinfo: "skip",
    line: {color: colour(mark.role), width: 2 * (mark.width ?? 2)},
    marker: {
      color: colour(mark.role),
      size: (mark.shape === "speck" ? 1.1 : 1.6) * (mark.size ?? 3),
      symbol: SYMBOLS[mark.shape ?? "dot"],
    },
  } as Trace;
}

/** The field of view is vertical, so on a narrow screen the camera must step back. */
function firstCamera({eye}: Scene, [width, height]: Vector): Camera {
  const back = Math.max(1, (1.3 * height) / width);
  return {eye: {x: back * eye.x, y: back * eye.y, z: back * eye.z}};
}

function toLayout(shown: Scene, host: HTMLElement, colour: (name: string) => string): Partial<Layout> {
  const [xaxis, yaxis, zaxis] = shown.axes.map(({label, domain}) => ({
    title: {text: label},
    range: [...domain],
    tickvals: gridLines(domain),
    gridcolor: colour("edge"),
    zeroline: false,
    showspikes: false,
  }));
  const [x, y, z] = boxSides(shown);
  return {
    width: host.clientWidth,
    height: host.clientHeight,
    margin: {l: 0, r: 0, t: 0, b: 0},
    paper_bgcolor: colour("surface"),
    font: {family: getComputedStyle(host).fontFamily, color: colour("muted"), size: 12},
    legend: {orientation: "h", x: 0, y: 1, yanchor: "top", itemsizing: "constant", bgcolor: "rgba(0,0,0,0)"},
    uirevision: "keep the reader's camera",
    scene: {
      xaxis,
      yaxis,
      zaxis,
      aspectmode: "manual",
      aspectratio: {x, y, z},
      camera: firstCamera(shown, [host.clientWidth, host.clientHeight]),
      hovermode: false,
    },
  } as Partial<Layout>;
}

function hasWebGl(): boolean {
  const context = document.createElement("canvas").getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return !!context;
}

/** A 3-D view. Plotly weighs 1.5 MB, so it is fetched only when the figure scrolls into view. */
export function scene<Params, Data>(describe: (data: Data, params: Params) => Scene): View<Params, Data> {
  function create(host: HTMLElement): Picture<Params, Data> {
    const frame = select(host).append("div").attr("class", "scene").node() as HTMLDivElement;
    let side: Side = "above";
    const flat = charts<undefined, Scene>((shown) => [plan(shown, side)]).create(frame, () => undefined);
    const solid = select(frame).append("div").attr("class", "scene-3d").node() as HTMLDivElement;
    const sketch = select(frame).append("svg").attr("class", "scene-sketch").attr("aria-hidden", true);
    const status = select(host)
      .append("p")
      .attr("class", "scene-status")
      .text("Seen from above. The 3-D view is loading.");
    let plotly: typeof import("plotly.js-dist-min").default | undefined;
    let latest: Scene | undefined;
    let isSolidStale = true;
    let onScreen = false;
    let size: Vector = [1, 1];
    let restsAt = 0;
    let timer: number | undefined;

    async function drawSolid(): Promise<void> {
      isSolidStale = true;
      if (!plotly || !latest || !onScreen) return;
      isSolidStale = false;
      const style = getComputedStyle(document.documentElement);
      const colour = (name: string): string => style.getPropertyValue(`--${name}`);
      const traces = latest.marks.map((mark) => toTrace(mark, colour));
      await plotly.react(solid, traces, toLayout(latest, frame, colour), {
        displayModeBar: false,
        scrollZoom: false,
        plotGlPixelRatio: Math.min(devicePixelRatio, 2),
      });
      frame.classList.remove("is-sketched");
    }

    async function drawAll(): Promise<void> {
      if (latest) void flat.draw(latest, undefined);
      // In a task of its own, Plotly does not hold up the frame that shows the numbers.
      if (plotly) await new Promise((resolve) => setTimeout(resolve));
      await drawSolid();
      restsAt = performance.now() + REST_MS;
    }

    function drawSketch(shown: Scene, camera: Camera): void {
      reconcile(sketch.node() as SVGElement, sketchNodes(shown, camera, size));
      frame.classList.add("is-sketched");
      restsAt = performance.now() + REST_MS;
      timer = window.setTimeout(() => void drawAll(), REST_MS);
    }

    function stayFlat(reason: string): void {
      status.text(`${reason}, so in place of turning it, look from: `);
      status
        .append("select")
        .attr("aria-label", "Look from")
        .on("change", function () {
          side = this.value as Side;
          if (latest) void flat.draw(latest, undefined);
        })
        .selectAll("option")
        .data(Object.keys(SIDES))
        .join("option")
        .text((name) => name);
    }

    async function load(): Promise<void> {
      if (!hasWebGl()) return stayFlat("This browser has no WebGL for the 3-D view");
      try {
        plotly = (await import("plotly.js-dist-min")).default;
      } catch {
        return stayFlat("The 3-D view could not be fetched");
      }
      frame.classList.add("is-solid");
      status.text("Drag the scene to turn it.");
    }

    // Plotly records its camera when a mouse button is released, but not when a finger is lifted.
    solid.addEventListener("touchend", ({target}) => target?.dispatchEvent(new MouseEvent("mouseup")));

    let loading: Promise<void> | undefined;
    new IntersectionObserver((entries) => {
      onScreen = entries[entries.length - 1].isIntersecting;
      if (onScreen && isSolidStale) void (loading ??= load()).then(drawSolid);
    }).observe(frame);
    new ResizeObserver(([{contentRect}]) => {
      size = [contentRect.width, contentRect.height];
      // Drawing here could resize something that is being observed, which the browser reports as an error.
      requestAnimationFrame(() => void drawSolid());
    }).observe(frame);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => void drawSolid());

    return {
      draw(data, params) {
        latest = describe(data, params);
        clearTimeout(timer);
        // Plotly keeps the reader's camera on its element.
        const camera = (solid as {layout?: {scene: {camera: Camera}}}).layout?.scene.camera;
        return camera && onScreen && performance.now() < restsAt ? drawSketch(latest, camera) : drawAll();
      },
      panels: flat.panels as Picture<Params, Data>["panels"],
    };
  }
  return {create, describe: (data, params) => [plan<Params>(describe(data, params))]};
}
