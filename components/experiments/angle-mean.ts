import {julierSet} from "../filters/point-sets.js";
import {sigmaPoints, weightedMoments} from "../filters/transforms.js";
import {fromNormal, toNormal, type Normal} from "../math/gaussian.js";
import {withAngles} from "../math/space.js";
import type {Vector} from "../math/vector.js";
import type {Params} from "./sigma-points.js";

export interface AngleMean {
  /** The centre's angle, then the other two, each from −π to π. */
  readonly angles: Vector;
  /** The moments found by treating those as ordinary numbers, and as angles. */
  readonly plain: Normal;
  readonly wrapped: Normal;
}

/** Three sigma points of a heading, averaged in two ways. Either ought to give the heading back. */
export function runAngleMean({heading, sigmaHeading}: Params): AngleMean {
  const circle = withAngles(0);
  const belief = fromNormal({mean: heading, variance: sigmaHeading ** 2});
  const {points, unit} = sigmaPoints(belief, {set: julierSet(2)}, circle);
  return {
    angles: points.map(([angle]) => angle),
    plain: toNormal(weightedMoments(points, unit)),
    wrapped: toNormal(weightedMoments(points, unit, circle)),
  };
}
