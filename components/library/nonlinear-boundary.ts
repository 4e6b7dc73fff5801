import {ArgumentError} from "../math/errors.js";
import type {Process, Sensor} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";
import {asCovariance, asFunction, asSpace, asVector, checkRecord} from "./boundary.js";
import type {NonlinearProcess, NonlinearSensor, VectorLike} from "./types.js";

export function asNonlinearProcess(process: NonlinearProcess, states: number): Process {
  checkRecord("process", process, "f and Q");
  return {f: asFunction(process, "f", states), Q: asCovariance("Q", process.Q, states)};
}

/** The sensor with its reading. Its value at x says how long that should be. */
export function asNonlinearSensor(sensor: NonlinearSensor, reading: VectorLike, x: Vector): Sensor & {z: Vector} {
  checkRecord("sensor", sensor, "h and R");
  const [h, z] = [asFunction(sensor, "h"), asVector("z", reading)];
  const {length} = h(x);
  if (z.length !== length) throw new ArgumentError("z", `must have length ${length}, as h(x) has, not ${z.length}`);
  return {z, h, R: asCovariance("R", sensor.R, length), space: asSpace(sensor.space, "z", length)};
}
