import {matrix, transpose, type Matrix} from "./matrix.js";
import {minus, scaled, type Vector} from "./vector.js";

/** A function of a vector, with its matrix of partial derivatives. */
export interface Differentiable {
  value(x: Vector): Vector;
  jacobian(x: Vector): Matrix;
}

/** The Jacobian by central differences, good to about ten digits where f is smooth. */
export function numericJacobian(f: (x: Vector) => Vector, x: Vector): Matrix {
  const columns = x.map((value, j) => {
    const step = Math.cbrt(Number.EPSILON) * Math.max(1, Math.abs(value));
    const at = (offset: number): Vector => f(x.map((other, i) => (i === j ? other + offset : other)));
    return scaled(minus(at(step), at(-step)), 1 / (2 * step));
  });
  return transpose(matrix(columns));
}
