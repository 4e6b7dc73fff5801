import jStat from "jstat";
import type {Normal} from "./gaussian.js";

/** The probability of a value no larger than `at`. */
export function normalCumulative({mean, variance}: Normal, at: number): number {
  return jStat.normal.cdf(at, mean, Math.sqrt(variance));
}

export function standardNormalQuantile(probability: number): number {
  return jStat.normal.inv(probability, 0, 1);
}

/** The probability that a sum of `freedom` squared standard normal values exceeds `value`. */
export function chiSquareTail(value: number, freedom: number): number {
  return 1 - jStat.chisquare.cdf(value, freedom);
}

export function chiSquareQuantile(probability: number, freedom: number): number {
  return jStat.chisquare.inv(probability, freedom);
}

/** The range that holds, 95 times in 100, the mean of `count` independent χ² values of `freedom` degrees each. */
export function chiSquareBounds(count: number, freedom: number, confidence = 0.95): [number, number] {
  const quantile = (probability: number): number => chiSquareQuantile(probability, count * freedom) / count;
  return [quantile((1 - confidence) / 2), quantile((1 + confidence) / 2)];
}
