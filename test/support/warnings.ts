import {expect} from "vitest";
import {defaults} from "../../components/kit/parameters/parameters.js";
import {loadLesson} from "./lessons.js";

/** A figure's data and words, in a setting. */
export async function runFigure(route, id, setting) {
  const {parameters, figures} = await loadLesson(route);
  const [figure, params] = [figures[id], {...defaults(parameters), ...setting}];
  const data = await figure.compute(params);
  return {
    data,
    warning: figure.warning?.(data, params),
    sentence: figure.player?.describe(data, params),
    live: figure.live?.(data, params),
  };
}

export const isOff = ({mean, variance}, truth) => Math.abs(mean - truth) > 3 * Math.sqrt(variance);

/** The warning's counts must cover every step that is marked in `faulty`, whose first step is numbered `firstStep`. */
export function expectFaultsCounted(warning, faulty, firstStep) {
  const [from, length, later = 0] = warning
    .replace(/3σ|3√P/, "")
    .match(/\d+/g)
    .map(Number);
  const faults = faulty.slice(from - firstStep);
  expect([...faults, false].indexOf(false)).toBe(length);
  expect(faults.filter(Boolean)).toHaveLength(length + later);
}
