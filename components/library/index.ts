// What `import … from "kalman-lab"` gives. Every name here is a promise; docs/library.md describes each.

export type {
  Belief,
  LinearProcessLike,
  LinearSensorLike,
  MatrixLike,
  NonlinearProcess,
  NonlinearSensor,
} from "./boundary.js";
export {correct, filterSeries, intersect, nees, observe, predict, type Measurement} from "./linear.js";
export {
  add,
  apply,
  cholesky,
  identity,
  inverse,
  matrix,
  sandwich,
  scale,
  subtract,
  times,
  toRows,
  transpose,
} from "./matrices.js";
export {moveParticles, scatterParticles, startBank, stepBank, weighParticles, type SwitchingModel} from "./mixtures.js";
export {
  constantAcceleration,
  constantVelocity,
  cycle,
  level,
  lingering,
  positionSensor,
  steadyTurn,
  together,
  trend,
} from "./models.js";
export {
  constrain,
  extendedCorrect,
  extendedPredict,
  unscentedCorrect,
  unscentedPredict,
  unscentedTransform,
  type Constraint,
} from "./nonlinear.js";

export type {ConstraintMethod} from "../filters/constraints.js";
export {fitVariances} from "../filters/fit.js";
export type {Correction, Reading} from "../filters/kalman.js";
export type {Bank, BankStep} from "../filters/model-bank.js";
export {effectiveSize, particleMoments, resample as resampleParticles, type Particles} from "../filters/particle.js";
export {cubatureSet, julierSet, scaledSet, type PointSet} from "../filters/point-sets.js";
export {logLikelihood, type SeriesStep} from "../filters/series.js";
export {smooth} from "../filters/smoother.js";
export {ArgumentError} from "../math/errors.js";
export type {Gaussian} from "../math/gaussian.js";
export {diagonal, type Matrix} from "../math/matrix.js";
export {seededRandom, type Random} from "../math/random.js";
export {withAngles, type Space} from "../math/space.js";
export type {LinearProcess, LinearSensor} from "../math/state-space.js";
export type {Vector} from "../math/vector.js";
