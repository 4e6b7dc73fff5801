import {constraintMethods, displace} from "../../filters/constraints.js";
import {extendedPredict, iteratedCorrect} from "../../filters/extended.js";
import {absorbTurn, resetCovariance, resetJacobian, type AttitudeBelief} from "../../filters/multiplicative.js";
import {julierSet} from "../../filters/point-sets.js";
import {augmentedStep, unscentedCorrect} from "../../filters/unscented.js";
import type {Gaussian} from "../../math/gaussian.js";
import {add, sandwich, scalar, times} from "../../math/matrix.js";
import {turned} from "../../math/quaternion.js";
import type {SmoothSensor} from "../../math/state-space.js";
import {minus, type Vector} from "../../math/vector.js";
import {
  fromTangentAt,
  headMotion,
  positionOf,
  quaternionOf,
  tangentAt,
  unitQuaternion,
} from "../../models/head-camera.js";

// The eight filters of the head-tracking lesson. κ = 0, since κ = 3 − n gives a negative weight that breaks P.
const options = {set: julierSet(0)};
const {c, p} = unitQuaternion;

/** The paper's seven ways to normalise, under its own names. */
export const normalisers = {
  displOffNoP: ({x, P}) => ({x: p.value(x), P}),
  displOff: (belief) => displace(belief, unitQuaternion),
  pseudoLinOff: (belief) => displace(constraintMethods["pseudo-linear"](belief, unitQuaternion), unitQuaternion),
  pseudoUnsOff: (belief) =>
    displace(unscentedCorrect(belief, [0], {h: c.value, R: scalar(0)}, options).posterior, unitQuaternion),
  SCKF: (belief) => constraintMethods.smooth(belief, unitQuaternion),
  projLin: (belief) => constraintMethods["projection-linear"](belief, unitQuaternion),
  projUnsOff: (belief) => constraintMethods["two-step"](belief, unitQuaternion, options),
} satisfies Record<string, (belief: Gaussian) => Gaussian>;

export type Variant = keyof typeof normalisers | "multiplicative";
export const variants = [...Object.keys(normalisers), "multiplicative"] as Variant[];

export interface Frame {
  readonly z: Vector;
  readonly sensor: SmoothSensor;
}

export interface Update {
  readonly posterior: Gaussian;
  readonly innovation: Vector;
}

/** Takes the sensor's tangent up to `passes` times. The innovation given back is the miss of the prediction itself. */
function correctInPasses(prior: Gaussian, {z, sensor}: Frame, passes: number): Update {
  const {posterior, innovation} = iteratedCorrect(prior, z, sensor, passes);
  return {posterior, innovation: passes === 1 ? innovation : minus(z, sensor.h(prior.x))};
}

/** One predict and correct, with no regard for the length of q. The unscented filter has no tangent to take again. */
export const bases = {
  ekf: (belief, frame, passes = 1) => correctInPasses(extendedPredict(belief, headMotion), frame, passes),
  ukf: (belief, {z, sensor}) => augmentedStep(belief, z, headMotion, sensor, options),
} satisfies Record<string, (belief: Gaussian, frame: Frame, passes?: number) => Update>;

export const toThirteen = ({q, x}: Pick<AttitudeBelief, "q" | "x">): Vector => x.slice(3, 6).concat(q, x.slice(6));
const toTwelve = (x: Vector): Vector => [0, 0, 0].concat(positionOf(x), x.slice(7));

export function startMultiplicative({x, P}: Gaussian): AttitudeBelief {
  return {q: quaternionOf(x), x: toTwelve(x), P: sandwich(fromTangentAt(quaternionOf(x)), P)};
}

/** The camera as a sensor of the twelve states, whose small turn starts from q. */
function aboutTurn({h, jacobians, R}: SmoothSensor, q: Vector): SmoothSensor {
  const whole = (x: Vector): Vector => toThirteen({q: turned(q, x.slice(0, 3)), x});
  return {
    h: (x) => h(whole(x)),
    jacobians(x) {
      const at = whole(x);
      const {H, V} = jacobians(at);
      return {H: times(times(H, tangentAt(quaternionOf(at))), resetJacobian(x)), V};
    },
    R,
  };
}

/** The same models, with their Jacobians carried over to twelve states. Nothing needs normalising. */
export function multiplicativeStep(
  belief: AttitudeBelief,
  {z, sensor}: Frame,
  {passes, reset}: {passes: number; reset: boolean},
): {belief: AttitudeBelief; innovation: Vector} {
  const before = toThirteen(belief);
  const [ahead, {A, W}] = [headMotion.f(before), headMotion.jacobians(before)];
  const q = quaternionOf(ahead);
  const back = fromTangentAt(q);
  const P = add(sandwich(times(back, times(A, tangentAt(belief.q))), belief.P), sandwich(times(back, W), headMotion.Q));
  const {posterior, innovation} = correctInPasses({x: toTwelve(ahead), P}, {z, sensor: aboutTurn(sensor, q)}, passes);
  return {belief: absorbTurn(q, reset ? resetCovariance(posterior) : posterior), innovation};
}
