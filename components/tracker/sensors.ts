import {ArgumentError, located} from "../math/errors.js";
import type {Gaussian} from "../math/gaussian.js";
import type {MatrixLike} from "../math/given-types.js";
import {asMatrix, asSpace, checkRecord} from "../math/given.js";
import type {Matrix} from "../math/matrix.js";
import {euclidean, spaceRead, type Space} from "../math/space.js";
import type {LinearSensor} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";
import {createGate, type Gate} from "./gate.js";
import type {Model, Moment, Options, SensorModel} from "./model.js";
import {
  asOwnCovariance,
  asOwnMatrix,
  jacobianOf,
  theOneOf,
  varying,
  vectorFunction,
  type JacobianAt,
  type MatrixAt,
} from "./varying.js";

/** A sensor that has been checked. It has either H or h. */
export interface Sensor {
  readonly name: string;
  readonly index: number;
  readonly space: Space;
  readonly H?: MatrixAt;
  readonly h?: (x: Vector, now: Moment) => Vector;
  readonly jacobian?: JacobianAt;
  readonly R?: MatrixAt;
  /** Given if H and R never change, and the readings lie on lines. */
  readonly steady?: LinearSensor;
  readonly gate: Gate;
}

/** A reading's R is checked against its sensor's size when it is used. */
export function asNoise(given: MatrixLike): Matrix {
  return asOwnCovariance("R", given, asMatrix("R", given).rows);
}

function sensorOf(name: string, index: number, given: SensorModel, start: Gaussian, options: Options): Sensor {
  checkRecord("sensor", given, "H or h, and R");
  const n = start.P.rows;
  const isLinear = theOneOf("sensor", given, ["H", "h"]) === "H";
  const rows = isLinear && typeof given.H !== "function" ? asMatrix("H", given.H ?? []).rows : undefined;
  const asH = (H: MatrixLike): Matrix => asOwnMatrix("H", H, undefined, n);
  const implied = (): Space => (rows === undefined ? euclidean : spaceRead(asH(given.H as MatrixLike), start.space));
  const space = asSpace(given.space, "z", rows ?? Infinity) ?? implied();
  if (isLinear && (start.x.length !== n || space.sizes)) throw new ArgumentError("H", "cannot read a rotation. Give h");
  const asR = (R: MatrixLike): Matrix => (rows ? asOwnCovariance("R", R, rows) : asNoise(R));
  const isSteady = rows !== undefined && typeof given.R === "object" && space === euclidean;
  const steady = isSteady ? {H: asH(given.H as MatrixLike), R: asR(given.R as MatrixLike)} : undefined;
  return {
    name,
    index,
    space,
    steady,
    H: steady ? () => steady.H : isLinear ? varying(given, "H", asH) : undefined,
    h: isLinear ? undefined : vectorFunction(given, "h"),
    jacobian: jacobianOf(given, n),
    R: steady ? () => steady.R : given.R === undefined ? undefined : varying(given, "R", asR),
    gate: createGate(given.gate ?? options.gate, given.patience ?? options.patience),
  };
}

export function sensorsOf({sensors}: Model, start: Gaussian, options: Options): Sensor[] {
  checkRecord("sensors", sensors, "a sensor under each name");
  return Object.entries(sensors).map(([name, given], index) =>
    located(`in the sensor ${JSON.stringify(name)}`, () => sensorOf(name, index, given, start, options)),
  );
}
