import {select} from "d3";
import type {Data as Trace, Layout} from "plotly.js-dist-min";
import type {Interval} from "../experiments/parameters.js";
import {charts} from "./chart/charts.js";
import type {ShapeMark} from "./chart/marks.js";
import type {Panel} from "./chart/panel.js";
import type {Picture, View} from "./view.js";

/** Lines and dots with three coordinates. */
export interface Scene {
  readonly title: string;
  readonly axes: readonly {label: string; domain: Interval}[];
  readonly marks: readonly ShapeMark[];
  /** Where the camera starts, in multiples of the scene's size. */
  readonly eye: {x: number; y: number; z: number};
}

const HEIGHT = 400;
const SYMBOLS = {
  dot: "circle",
  speck: "circle",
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
    marker: {color: colour(mark.role), size: 1.6 * (mark.size ?? 3), symbol: SYMBOLS[mark.shape ?? "dot"]},
  } as Trace;
}

function toLayout({axes, eye}: Scene, host: HTMLElement, colour: (name: string) => string): Partial<Layout> {
  const [xaxis, yaxis, zaxis] = axes.map(({label, domain}) => ({
    title: {text: label},
    range: [...domain],
    nticks: 5,
    gridcolor: colour("edge"),
    zeroline: false,
    showspikes: false,
  }));
  // The field of view is vertical, so on a narrow screen the camera must step back.
  const back = Math.max(1, (1.3 * host.clientHeight) / host.clientWidth);
  const spans = axes.map(({domain}) => domain[1] - domain[0]);
  const [x, y, z] = spans.map((span) => span / Math.max(...spans));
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
      camera: {eye: {x: back * eye.x, y: back * eye.y, z: back * eye.z}},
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
    const status = select(host)
      .append("p")
      .attr("class", "scene-status")
      .text("Seen from above. The 3-D view is loading.");
    let plotly: typeof import("plotly.js-dist-min").default | undefined;
    let latest: Scene | undefined;
    let onScreen = false;

    async function drawSolid(): Promise<void> {
      if (!plotly || !latest || !onScreen) return;
      const style = getComputedStyle(document.documentElement);
      const colour = (name: string): string => style.getPropertyValue(`--${name}`);
      const traces = latest.marks.map((mark) => toTrace(mark, colour));
      await plotly.react(solid, traces, toLayout(latest, frame, colour), {
        displayModeBar: false,
        scrollZoom: false,
        plotGlPixelRatio: Math.min(devicePixelRatio, 2),
      });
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

    let loading: Promise<void> | undefined;
    new IntersectionObserver((entries) => {
      onScreen = entries[entries.length - 1].isIntersecting;
      if (onScreen) void (loading ??= load()).then(drawSolid);
    }).observe(frame);
    new ResizeObserver(() => void drawSolid()).observe(frame);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => void drawSolid());

    return {
      draw(data, params) {
        latest = describe(data, params);
        void flat.draw(latest, undefined);
        return drawSolid();
      },
      panels: flat.panels as Picture<Params, Data>["panels"],
    };
  }
  return {create, describe: (data, params) => [plan<Params>(describe(data, params))]};
}
