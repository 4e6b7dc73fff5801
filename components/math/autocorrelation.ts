import {sum} from "./statistics.js";
import {sequence, type Vector} from "./vector.js";

/** The correlation of a signal with itself at lags 0 to `maxLag`. The signal is taken to have mean zero. */
export function autocorrelation(signal: Vector, maxLag: number): Vector {
  const products = sequence(maxLag + 1, (lag) => {
    let total = 0;
    for (let i = lag; i < signal.length; i++) total += signal[i] * signal[i - lag];
    return total;
  });
  return products.map((product) => product / (products[0] || 1));
}

/** Ljung and Box's statistic. For white noise it is χ², with one degree of freedom for each lag. */
export function ljungBox(signal: Vector, lags: number): number {
  const n = signal.length;
  return (
    n *
    (n + 2) *
    sum(autocorrelation(signal, lags).map((correlation, lag) => (lag === 0 ? 0 : correlation ** 2 / (n - lag))))
  );
}
