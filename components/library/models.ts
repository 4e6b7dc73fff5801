import type {LinearProcess} from "../math/state-space.js";
import * as lineMotion from "../models/line-motion.js";
import {asProcess, type LinearProcessLike} from "./boundary.js";

export {constantAcceleration, cycle, level, lingering, trend} from "../models/line-motion.js";
export {constantVelocity, positionSensor, steadyTurn} from "../models/planar-motion.js";

/** Independent processes, with their states stacked into one. Control inputs are left out. */
export function together(...processes: LinearProcessLike[]): LinearProcess {
  return lineMotion.together(...processes.map(asProcess));
}
