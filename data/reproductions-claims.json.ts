// The published claims that no lesson's own build-time results cover.
import {samplingClaims} from "../components/lessons/acoustic-tracking/sampling-claims.js";
import {handClaims} from "../components/lessons/hand-tracking/claims.js";
import {quaternionClaims} from "../components/lessons/head-tracking/quaternion-claims.js";
import {tabletClaims} from "../components/lessons/pose-estimation/claims.js";
import {ceilingClaims} from "../components/lessons/scaat/ceiling-claims.js";
import {circleClaims} from "../components/lessons/unit-circle/claims.js";
import {courseClaims} from "../components/lessons/voltage/claims.js";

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
