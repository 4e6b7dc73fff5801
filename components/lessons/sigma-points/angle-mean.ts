import {julierSet} from "../../filters/point-sets.js";
import {unscentedTransform, weightedMoments} from "../../filters/transforms.js";
import {fromNormal, toNormal, type Normal} from "../../math/gaussian.js";
import {withAngles, wrapAngle} from "../../math/space.js";
import type {Vector} from "../../math/vector.js";
import type {Params} from "./experiment.js";

export interface AngleMean {
  /** The centre's angle, then the other two, each from −π to π. */
  readonly angles: Vector;
  /** The moments found by treating those as ordinary numbers, and as angles. */
  readonly plain: Normal;
  readonly wrapped: Normal;
}

/** Three sigma points of a heading, averaged in two ways. Either ought to give the heading back. */
export function runAngleMean({heading, sigmaHeading}: Params): AngleMean {
  const belief = fromNormal({mean: heading, variance: sigmaHeading ** 2});
  const wrapped = unscentedTransform(belief, ([angle]) => [wrapAngle(angle)], {set: julierSet(2), to: withAngles(0)});
  const {images, unit} = wrapped;
  return {
    angles: images.map(([angle]) => angle),
    plain: toNormal(weightedMoments(images, unit)),
    wrapped: toNormal(wrapped),
  };
}
