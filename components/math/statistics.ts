import {scaled, type Vector} from "./vector.js";

export function sum(values: Vector): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: Vector): number {
  return sum(values) / values.length;
}

export function rootMeanSquare(values: Vector): number {
  return Math.sqrt(mean(values.map((value) => value * value)));
}

/** The standard deviation of the mean of independent values. */
export function standardError(values: Vector): number {
  const centre = mean(values);
  return rootMeanSquare(values.map((value) => value - centre)) / Math.sqrt(values.length - 1);
}

export function indexOfLargest(values: Vector): number {
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}

/** The logarithm of a sum, from the logarithms of terms that may each be too small to represent. */
export function logSum(logs: Vector): number {
  const largest = logs[indexOfLargest(logs)];
  return largest === -Infinity ? largest : largest + Math.log(sum(logs.map((log) => Math.exp(log - largest))));
}

/** Shifts logarithms of weights so that the weights sum to 1. */
export function normaliseLogs(logs: Vector): Vector {
  const total = logSum(logs);
  return logs.map((log) => log - total);
}

/** Weights that sum to 1, from logarithms of numbers in proportion to them. */
export function weightsFromLogs(logs: Vector): Vector {
  const largest = logs[indexOfLargest(logs)];
  const terms = logs.map((log) => Math.exp(log - largest));
  return scaled(terms, 1 / sum(terms));
}

export function clamp(value: number, [low, high]: readonly [number, number]): number {
  return Math.min(Math.max(value, low), high);
}
