import FFT from "fft.js";
import {dot, sequence, type Vector} from "./vector.js";

/**
 * The one-sided power spectral density, as rows of [frequency, density], whose area is the signal's variance.
 * It averages half-overlapping Hann-windowed segments, each of `size` samples, a power of two.
 */
export function powerSpectrum(signal: Vector, rate: number, size: number): Vector[] {
  const fft = new FFT(size);
  const window = sequence(size, (i) => Math.sin((Math.PI * i) / size) ** 2);
  const transform = fft.createComplexArray() as number[];
  const power = sequence(size / 2, () => 0);
  const segments = Math.floor((2 * signal.length) / size) - 1;
  for (let segment = 0; segment < segments; segment++) {
    fft.realTransform(
      transform,
      window.map((weight, i) => weight * signal[(segment * size) / 2 + i]),
    );
    for (let bin = 1; bin < size / 2; bin++) power[bin] += transform[2 * bin] ** 2 + transform[2 * bin + 1] ** 2;
  }
  const scale = 2 / (segments * rate * dot(window, window));
  return power.map((total, bin) => [(bin * rate) / size, scale * total]).slice(1);
}
