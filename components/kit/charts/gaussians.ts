import {ellipseOutline, normalDensity, type Gaussian, type Normal} from "../../math/gaussian.js";
import {entry} from "../../math/matrix.js";
import {clamp} from "../../math/statistics.js";
import {linspace, type Vector} from "../../math/vector.js";
import type {Interval} from "../parameters/parameters.js";
import {area, dots, line, type Mark, type Role, type Style} from "./marks.js";
import type {Handle} from "./panel.js";

// Gaussians as marks, and the handles that make them draggable.

/** A variance of zero is drawn as a spike of this variance. */
const drawable = ({mean, variance}: Normal): Normal => ({mean, variance: Math.max(variance, 1e-18)});

/** The bell curve over `reach` standard deviations each side, sampled by its own width so that a spike stays smooth. */
export function bell(normal: Normal, reach = 4.5): Vector[] {
  const {mean, variance} = drawable(normal);
  return linspace(-reach, reach, 91).map((k) => {
    const x = mean + k * Math.sqrt(variance);
    return [x, normalDensity({mean, variance}, x)];
  });
}

export function peak(normal: Normal): Vector {
  return [normal.mean, normalDensity(drawable(normal), normal.mean)];
}

/** The mean, k standard deviations down and up. */
export function spanOf({mean, variance}: Normal, k: number): Interval {
  return [mean - k * Math.sqrt(variance), mean + k * Math.sqrt(variance)];
}

/** A density, shaded within one standard deviation of its mean. */
export function density(role: Role, normal: Normal, style: Style = {}): Mark[] {
  const [low, high] = spanOf(normal, 1);
  const shade = 0.16 * (style.opacity ?? 1);
  return [area(role, [[low, 0], ...bell(normal, 1), [high, 0]], {opacity: shade}), line(role, bell(normal), style)];
}

/** One handle at the peak, which moves the mean, and one on the flank, which sets the standard deviation. */
export function densityHandles<Params>(
  name: string,
  role: Role,
  normal: Normal,
  set: {mean: (value: number) => Partial<Params>; sigma: (value: number) => Partial<Params>},
): Handle<Params>[] {
  const flank = [spanOf(normal, 1)[1], peak(normal)[1] * Math.exp(-0.5)];
  return [
    {name: `${name}: position`, role, at: peak(normal), along: "x", move: ([x]) => set.mean(x)},
    {name: `${name}: width`, role, at: flank, along: "x", hollow: true, move: ([x]) => set.sigma(x - normal.mean)},
  ];
}

/** The k-sigma ellipse of a two-dimensional Gaussian, with a symbol at its mean. */
export function ellipse(role: Role, gaussian: Gaussian, k: number, style: Style & {fill?: number} = {}): Mark[] {
  const outline = ellipseOutline(gaussian, k);
  return [
    ...(style.fill ? [area(role, outline, {opacity: style.fill})] : []),
    line(role, outline, style),
    dots(role, [gaussian.x], {size: 3.5, ...style, dash: undefined}),
  ];
}

export interface EllipseShape {
  readonly sigmas: Vector;
  readonly correlation: number;
}

/**
 * Handles at the centre of a k-sigma ellipse and at its rightmost and highest points. Pulling one of those outwards
 * widens that variable, and sliding it sideways correlates the two.
 */
export function ellipseHandles<Params>(
  name: string,
  role: Role,
  {x, P}: Gaussian,
  k: number,
  set: {mean: (to: Vector) => Partial<Params>; shape: (shape: EllipseShape) => Partial<Params>},
): Handle<Params>[] {
  const sigmas = [0, 1].map((i) => Math.sqrt(entry(P, i, i)));
  const extreme = (axis: number): Handle<Params> => ({
    name: `${name}: ${axis === 0 ? "width" : "height"} and tilt`,
    role,
    at: x.map((centre, i) => centre + (k * entry(P, i, axis)) / (sigmas[axis] || 1)),
    along: "both",
    hollow: true,
    move(to) {
      const reach = to.map((value, i) => (value - x[i]) / k);
      const tilt = clamp(reach[1 - axis] / (sigmas[1 - axis] || 1), [-1, 1]);
      // Without a small dead zone nobody could stretch the ellipse and leave it level.
      return set.shape({
        sigmas: sigmas.map((sigma, i) => (i === axis ? reach[i] : sigma)),
        correlation: Math.abs(tilt) < 0.08 ? 0 : tilt,
      });
    },
  });
  return [extreme(0), extreme(1), {name: `${name}: mean`, role, at: x, along: "both", move: set.mean}];
}
