// The published claims that no lesson's own build-time results cover.
import {circleClaims, courseClaims, handClaims, samplingClaims} from "../components/experiments/claims-filters.js";
import {ceilingClaims, tabletClaims} from "../components/experiments/claims-poses.js";

process.stdout.write(
  JSON.stringify({
    course: courseClaims(),
    hand: handClaims(),
    circle: circleClaims(),
    sampling: samplingClaims(),
    tablet: tabletClaims(),
    ceiling: await ceilingClaims(),
  }),
);
