import {sequence, type Vector} from "../math/vector.js";

/** yₖ = a₁ yₖ₋₁ + a₂ yₖ₋₂ + gain × wₖ, which shapes white noise w. */
export interface ShapingFilter {
  readonly a1: number;
  readonly a2: number;
  readonly gain: number;
}

/** The filter with these coefficients whose output has variance 1 when its input has. */
function withUnitVariance(a1: number, a2: number): ShapingFilter {
  return {a1, a2, gain: Math.sqrt(((1 + a2) * ((1 - a2) ** 2 - a1 ** 2)) / (1 - a2))};
}

export const white: ShapingFilter = {a1: 0, a2: 0, gain: 1};

/** Noise that forgets itself over the time τ. */
export function drifting(tau: number, dt: number): ShapingFilter {
  return withUnitVariance(Math.exp(-dt / tau), 0);
}

/** Noise that rings at `frequency`, and forgets its phase over the time τ. */
export function ringing(frequency: number, tau: number, dt: number): ShapingFilter {
  const radius = Math.exp(-dt / tau);
  return withUnitVariance(2 * radius * Math.cos(2 * Math.PI * frequency * dt), -(radius ** 2));
}

/** Passes slow signals unchanged, and falls off above `corner`, more steeply with two stages than with one. */
export function lowPass(corner: number, stages: 1 | 2, dt: number): ShapingFilter {
  const pole = Math.exp(-2 * Math.PI * corner * dt);
  return stages === 1 ? {a1: pole, a2: 0, gain: 1 - pole} : {a1: 2 * pole, a2: -(pole ** 2), gain: (1 - pole) ** 2};
}

export function shape({a1, a2, gain}: ShapingFilter, input: Vector): Vector {
  let [last, older] = [0, 0];
  return input.map((w) => {
    [last, older] = [a1 * last + a2 * older + gain * w, last];
    return last;
  });
}

/** The factor by which the filter multiplies power at a frequency. */
export function powerGain({a1, a2, gain}: ShapingFilter, frequency: number, dt: number): number {
  const angle = 2 * Math.PI * frequency * dt;
  return (
    gain ** 2 /
    ((1 - a1 * Math.cos(angle) - a2 * Math.cos(2 * angle)) ** 2 +
      (a1 * Math.sin(angle) + a2 * Math.sin(2 * angle)) ** 2)
  );
}

/** The exact autocorrelation of its output at lags 0 to `maxLag`, from the Yule-Walker equations. */
export function exactAutocorrelation({a1, a2}: ShapingFilter, maxLag: number): Vector {
  const correlations = [1, a1 / (1 - a2)];
  return sequence(maxLag + 1, (lag) => (correlations[lag] ??= a1 * correlations[lag - 1] + a2 * correlations[lag - 2]));
}
