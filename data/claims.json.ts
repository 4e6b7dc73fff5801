// The published claims that no lesson's own build-time results cover.
import {ceilingClaims} from "../components/experiments/claims-ceiling.js";
import {circleClaims} from "../components/experiments/claims-circle.js";
import {courseClaims} from "../components/experiments/claims-course.js";
import {handClaims} from "../components/experiments/claims-hand.js";
import {quaternionClaims} from "../components/experiments/claims-quaternion.js";
import {samplingClaims} from "../components/experiments/claims-sampling.js";
import {tabletClaims} from "../components/experiments/claims-tablet.js";

process.stdout.write(
  JSON.stringify({
    course: courseClaims(),
    ceiling: await ceilingClaims(),
    hand: handClaims(),
    circle: circleClaims(),
    quaternion: quaternionClaims(),
    sampling: samplingClaims(),
    tablet: tabletClaims(),
  }),
);
