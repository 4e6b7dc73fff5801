import {checkCovariance, checkMatrix, checkVector, describe} from "./checks.js";
import {ArgumentError} from "./errors.js";
import type {Gaussian} from "./gaussian.js";
import {matrix, type Matrix} from "./matrix.js";
import type {Space} from "./space.js";
import type {LinearProcess, LinearSensor} from "./state-space.js";
import type {Vector} from "./vector.js";
import type {Belief, LinearProcessLike, LinearSensorLike, MatrixLike, ReadingLike, VectorLike} from "./given-types.js";

// Turns what a caller gives into what the core wants, and refuses it in the caller's own words.

const isTypedArray = (value: unknown): value is Float64Array => ArrayBuffer.isView(value) && "length" in value;

/** A plain array in place of a typed one. Anything else is left for the checks to name. */
export function asArray<Item>(value: ArrayLike<Item>): readonly Item[] {
  return (isTypedArray(value) ? Array.from(value) : value) as readonly Item[];
}

export function asVector(name: string, value: VectorLike, length?: number): Vector {
  const vector = asArray(value);
  checkVector(name, vector, length);
  return vector;
}

export const asReading = (z: ReadingLike): readonly (number | null)[] => asArray(z);

export function asMatrix(name: string, value: MatrixLike): Matrix {
  const given = value as Matrix;
  if (!given?.data) return fromRows(name, value as readonly VectorLike[]);
  return isTypedArray(given.data) ? {rows: given.rows, cols: given.cols, data: Array.from(given.data)} : given;
}

function fromRows(name: string, value: readonly VectorLike[]): Matrix {
  if (!Array.isArray(value))
    throw new ArgumentError(name, `must be an array of rows, such as [[1, 0], [0, 1]], not ${describe(value)}`);
  for (let i = 0; i < value.length; i++) {
    if (!Array.isArray(value[i]) && !isTypedArray(value[i]))
      throw new ArgumentError(name, `must be an array of rows, but row ${i} is not an array`);
    if (value[i].length !== value[0].length)
      throw new ArgumentError(
        name,
        `must have rows of one length, but row 0 has ${value[0].length} entries and row ${i} has ${value[i].length}`,
      );
  }
  return matrix(value);
}

/** With finite entries, and the given shape if there is one. */
export function asFiniteMatrix(name: string, value: MatrixLike, rows?: number, cols?: number): Matrix {
  const A = asMatrix(name, value);
  checkMatrix(name, A, rows ?? A.rows, cols ?? A.cols);
  return A;
}

export function asCovariance(name: string, value: MatrixLike, size: number): Matrix {
  const P = asMatrix(name, value);
  checkCovariance(name, P, size);
  return P;
}

/** `vector` names what the space describes, which has `length` entries. */
export function asSpace(space: Space | undefined, vector: string, length: number): Space | undefined {
  // A number is the index that `map` passes, as in `clouds.map(particleMoments)`.
  if (space === undefined || space === null || typeof space === "number") return undefined;
  if (![space.plus, space.minus, space.mean].every((method) => typeof method === "function"))
    throw new ArgumentError("space", `must be a space, such as withAngles(2), not ${describe(space)}`);
  const last = (space.periods?.length ?? 0) - 1;
  if (last >= length)
    throw new ArgumentError("space", `makes entry ${last} an angle, but ${vector} ends at entry ${length - 1}`);
  return space;
}

export function checkRecord(name: string, value: unknown, fields: string): void {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new ArgumentError(name, `must be an object with ${fields}, not ${describe(value)}`);
}

/** A misspelt key would otherwise be ignored. */
export function checkKeys(name: string, value: object, known: readonly string[]): void {
  for (const key in value)
    if (!known.includes(key))
      throw new ArgumentError(name, `may hold only ${known.join(", ")}, and not ${JSON.stringify(key)}`);
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== "function") throw new ArgumentError(name, `must be a function, not ${describe(value)}`);
}

export function checkList(name: string, value: unknown): void {
  if (!Array.isArray(value)) throw new ArgumentError(name, `must be an array, not ${describe(value)}`);
}

/** `space` takes the place of the belief's own. */
export function asGaussian(belief: Belief, given?: Space): Gaussian {
  checkRecord("belief", belief, "x and P");
  const [x, P] = [asVector("x", belief.x), asMatrix("P", belief.P)];
  const space = asSpace(given, "x", x.length) ?? asSpace(belief.space, "x", x.length);
  return space ? {x, P, space} : {x, P};
}

export function asProcess(process: LinearProcessLike): LinearProcess {
  checkRecord("process", process, "A and Q");
  const A = asMatrix("A", process.A);
  return {
    A,
    B: process.B && asMatrix("B", process.B),
    Q: asMatrix("Q", process.Q),
    space: asSpace(process.space, "x", A.rows),
  };
}

export function asSensor(sensor: LinearSensorLike): LinearSensor {
  checkRecord("sensor", sensor, "H and R");
  const H = asMatrix("H", sensor.H);
  return {H, R: asMatrix("R", sensor.R), space: asSpace(sensor.space, "z", H.rows)};
}

/**
 * One of the caller's functions, made safe: it keeps its `this`, it may edit its argument or reuse its result, and
 * what it returns is checked. Unless a length is given, its first result sets one.
 */
export function asFunction<Key extends string>(
  model: Readonly<Record<Key, (x: number[]) => VectorLike>>,
  key: Key,
  length?: number,
): (x: Vector) => Vector {
  checkFunction(key, model[key]);
  const name = `${key}(x)`;
  return (x) => {
    const value = asVector(name, model[key](x.slice()), length).slice();
    length = value.length;
    return value;
  };
}
