import {ArgumentError} from "./errors.js";
import {allocate} from "./kernels.js";

export type Vector = readonly number[];

function checkSameLength(a: Vector, b: Vector): void {
  if (a.length !== b.length) throw new ArgumentError("b", `must have length ${a.length}, as a has, not ${b.length}`);
}

export function plus(a: Vector, b: Vector): Vector {
  checkSameLength(a, b);
  const result = allocate(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] + b[i];
  return result;
}

export function minus(a: Vector, b: Vector): Vector {
  checkSameLength(a, b);
  const result = allocate(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] - b[i];
  return result;
}

export function scaled(a: Vector, factor: number): Vector {
  const result = allocate(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] * factor;
  return result;
}

export function dot(a: Vector, b: Vector): number {
  checkSameLength(a, b);
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function distance(a: Vector, b: Vector): number {
  return norm(minus(a, b));
}

/** Σ wᵢ vᵢ */
export function weightedSum(vectors: readonly Vector[], weights: Vector): Vector {
  const sum = vectors[0].map(() => 0);
  vectors.forEach((vector, i) => {
    for (let j = 0; j < sum.length; j++) sum[j] += weights[i] * vector[j];
  });
  return sum;
}

/** [f(0), …, f(length − 1)] */
export function sequence<T>(length: number, f: (index: number) => T): T[] {
  const items: T[] = [];
  for (let i = 0; i < length; i++) items.push(f(i));
  return items;
}

/** `count` evenly spaced numbers, both ends included. */
export function linspace(from: number, to: number, count: number): number[] {
  return sequence(count, (i) => from + ((to - from) * i) / (count - 1));
}
