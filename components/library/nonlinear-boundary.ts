import {ArgumentError} from "../math/errors.js";
import {sizesAt, type Space} from "../math/space.js";
import type {Process, Sensor} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";
import {asCovariance, asFunction, asSpace, asVector, checkRecord} from "../math/given.js";
import type {NonlinearProcess, NonlinearSensor, VectorLike} from "../math/given-types.js";

export function asNonlinearProcess(process: NonlinearProcess, x: Vector, space?: Space): Process {
  checkRecord("process", process, "f and Q");
  return {f: asFunction(process, "f", x.length), Q: asCovariance("Q", process.Q, sizesAt(x, space).length)};
}

/** The sensor with its reading. Its value at x says how long that should be. */
export function asNonlinearSensor(sensor: NonlinearSensor, reading: VectorLike, x: Vector): Sensor & {z: Vector} {
  checkRecord("sensor", sensor, "h and R");
  const [h, z] = [asFunction(sensor, "h"), asVector("z", reading)];
  const {length} = h(x);
  if (z.length !== length) throw new ArgumentError("z", `must have length ${length}, as h(x) has, not ${z.length}`);
  const space = asSpace(sensor.space, "z", length);
  return {z, h, R: asCovariance("R", sensor.R, sizesAt(z, space).length), space};
}
