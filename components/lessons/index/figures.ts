import {select} from "d3";
import {charts} from "../../kit/charts/charts.js";
import {ellipse} from "../../kit/charts/gaussians.js";
import {dots, label, line} from "../../kit/charts/marks.js";
import type {Panel} from "../../kit/charts/panel.js";
import type {Picture, View} from "../../kit/charts/view.js";
import {formatFixed} from "../../kit/text/format.js";
import {minus, plus, scaled, sequence, type Vector} from "../../math/vector.js";
import {autopilot, MEMORY, RATE, runChase, type Params} from "./experiment.js";

const TRAIL = 75;
/** The autopilot takes over after this many ticks without the reader. */
const PATIENCE = 4 * RATE;

interface Moment {
  readonly path: readonly Vector[];
  readonly firstTick: number;
  steer(to: Vector): void;
}

function describe({path, firstTick, steer}: Moment, params: Params): Panel<Params>[] {
  const {readings, estimates, readingError, estimateError} = runChase(path, firstTick, params);
  const move = (to: Vector): Partial<Params> => {
    steer(to);
    return {};
  };
  return [
    {
      title: "A Kalman filter follows the pointer from noisy readings",
      x: {label: "East (m)", domain: [0, 100]},
      y: {label: "North (m)", domain: [0, 50]},
      height: 340,
      equal: true,
      marks: [
        dots("measurement", readings.slice(-TRAIL), {name: "readings", opacity: 0.75}),
        line("truth", path.slice(-TRAIL), {name: "truth"}),
        line(
          "estimate",
          estimates.slice(-TRAIL).map(({x}) => x),
          {name: "estimate", width: 3},
        ),
        ...ellipse("estimate", estimates[estimates.length - 1], 2, {fill: 0.15, width: 1.5}),
        label("measurement", [-Infinity, Infinity], `readings are off by ${formatFixed(readingError, 1)} m`, "right"),
        label("estimate", [-Infinity, Infinity], `the estimate by ${formatFixed(estimateError, 1)} m`, "right"),
      ],
      handles: [{name: "The target", role: "truth", at: path[path.length - 1], along: "both", move}],
      hover: steer,
    },
  ];
}

function create(host: HTMLElement): Picture<Params, unknown> {
  const frame = select(host).append("div").attr("class", "chase").node() as HTMLDivElement;
  const picture = charts(describe).create(frame, () => undefined);
  const toggle = select(frame).append("button").attr("type", "button");
  let path = sequence(MEMORY, autopilot);
  let [firstTick, steeredAt] = [0, -Infinity];
  let target = path[MEMORY - 1];
  let params: Params | undefined;
  let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  let onScreen = false;
  let timer: number | undefined;

  function redraw(): void {
    if (params) void picture.draw({path, firstTick, steer}, params);
  }

  function tick(): void {
    firstTick++;
    const idle = firstTick - steeredAt - PATIENCE;
    // Ease back to the figure of eight, since a leap would throw the filter.
    const share = Math.min(Math.max(idle, 0) / (3 * RATE), 1) ** 2;
    target = plus(target, scaled(minus(autopilot(firstTick + MEMORY - 1), target), share));
    path = [...path.slice(1), target];
    redraw();
  }

  function steer(to: Vector): void {
    [target, steeredAt] = [to, firstTick];
    // While paused, time moves only when the reader does.
    if (!playing) tick();
  }

  function updateClock(): void {
    clearInterval(timer);
    if (playing && onScreen) timer = window.setInterval(tick, 1000 / RATE);
    toggle.text(playing ? "Pause" : "Play");
  }

  toggle.on("click", () => {
    playing = !playing;
    updateClock();
  });
  new IntersectionObserver((entries) => {
    onScreen = entries[entries.length - 1].isIntersecting;
    updateClock();
  }).observe(frame);
  updateClock();

  return {
    panels: picture.panels,
    draw(_, latest) {
      params = latest;
      redraw();
    },
  };
}

/** The home page's demonstration. Unlike other views it keeps state of its own: where the target has been. */
export const chaseView: View<Params, unknown> = {
  create,
  describe: (_, params) => describe({path: sequence(MEMORY, autopilot), firstTick: 0, steer: () => undefined}, params),
};
