import {clamp} from "../../math/statistics.js";
import type {NumberParameter} from "../parameters/parameters.js";

/** Maps between a slider's position and the value it stands for. */
export interface SliderScale {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  toValue(position: number): number;
  toPosition(value: number): number;
}

const STOPS_PER_DECADE = 40;

export function sliderScale({range, limits = range, step}: NumberParameter): SliderScale {
  if (step !== "log")
    return {min: range[0], max: range[1], step, toValue: (position) => position, toPosition: (value) => value};
  const [low, high] = range.map((end) => Math.round(STOPS_PER_DECADE * Math.log10(end)));
  const min = limits[0] === 0 ? low - 1 : low;
  return {
    min,
    max: high,
    step: 1,
    toValue: (position) =>
      position < low ? 0 : clamp(Number((10 ** (position / STOPS_PER_DECADE)).toPrecision(3)), range),
    toPosition: (value) => (value === 0 ? min : clamp(STOPS_PER_DECADE * Math.log10(value), [low, high])),
  };
}

/** Tidies a dragged value: inside the slider's range, and no more precise than a hand can be. */
export function snap({range, step, odd}: NumberParameter, dragged: number): number {
  const value = clamp(dragged, range);
  if (odd) return 2 * Math.floor(value / 2) + 1;
  return clamp(
    Number(step === "log" ? value.toPrecision(3) : (Math.round(value / step) * step).toPrecision(12)),
    range,
  );
}
