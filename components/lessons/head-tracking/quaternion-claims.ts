import {constraintMethods, displace} from "../../filters/constraints.js";
import {verdictOf, type Claim} from "../../kit/claims/claims.js";
import {defaults} from "../../kit/parameters/parameters.js";
import {symmetricEigen} from "../../math/eigen.js";
import {attempt} from "../../math/errors.js";
import type {Gaussian} from "../../math/gaussian.js";
import {distance, norm, sequence} from "../../math/vector.js";
import {positionOf, quaternionOf, unitQuaternion} from "../../models/head-camera.js";
import {FRAMES, parameters, simulate, start} from "./experiment.js";
import {bases, normalisers} from "./filters.js";
import {PICKED} from "./table-claims.js";

// What Julier and LaViola say of the head tracker's beliefs, which their table I does not record.

const RUNS = 5;
/** In metres. A filter that is tracking stays within a few centimetres. */
const LOST_BEYOND = 1;

function fly(
  normalise: (belief: Gaussian) => Gaussian,
  run: number,
  base: keyof typeof bases = "ekf",
): {beliefs: Gaussian[]; isLost: boolean} {
  const [shots, beliefs] = [simulate(defaults(parameters), run), [start(defaults(parameters))]];
  const {problem} = attempt(() =>
    shots.forEach((shot, k) => beliefs.push(normalise(bases[base](beliefs[k], shot).posterior))),
  );
  const isLost =
    !!problem || distance(positionOf(beliefs[FRAMES].x), positionOf(shots[FRAMES - 1].truth)) > LOST_BEYOND;
  return {beliefs: beliefs.slice(1), isLost};
}

function iterated(belief: Gaussian): Gaussian {
  return displace(constraintMethods["pseudo-iterated"](belief, unitQuaternion), unitQuaternion);
}

export function quaternionClaims(): Claim[] {
  const lost = sequence(RUNS, (run) => fly(iterated, run)).filter(({isLost}) => isLost).length;
  const lengths = fly(normalisers.SCKF, 0, "ukf").beliefs.map(({x}) => norm(quaternionOf(x)));
  const [shortest, longest] = [Math.min(...lengths), Math.max(...lengths)];
  const flatness = (["pseudoLinOff", "projLin", "projUnsOff"] as const).map((variant) => {
    const {values} = symmetricEigen(fly(normalisers[variant], 0).beliefs[FRAMES - 1].P);
    return Number((values[values.length - 1] / values[0]).toFixed(15));
  });
  return [
    {
      claim: "An iterated pseudo-observation makes the head tracker diverge (VI)",
      published: "always",
      ours: [lost, `of ${RUNS} runs`],
      verdict: verdictOf(lost === RUNS),
      chosen: "Ending over 1 m out, or breaking down. For us a single pass diverges too, and the link shows that.",
      picked: PICKED,
      link: "head-tracking?variant=pseudoLinOff#figure-health",
    },
    {
      claim: "P is all but singular for pseudoLinOff and projLin (VI)",
      published: "nearly singular",
      ours: [flatness, ""],
      verdict: verdictOf(Math.max(flatness[0], flatness[1]) < flatness[2] / 10),
      chosen:
        "The least variance over the greatest, after one flight. Each is to be under a tenth of the third, which is the two-step’s.",
      picked: PICKED,
      link: "head-tracking?variant=projLin#figure-health",
    },
    {
      claim: "The shortest and longest quaternion of the SCKF (VI)",
      published: "0.98, 0.999999",
      ours: [[shortest, longest], ""],
      verdict: verdictOf(shortest >= 0.975 && longest < 1),
      chosen:
        "The details of De Geeter’s filter. One flight on the unscented base, since on the extended one ours diverges.",
      picked: PICKED,
      link: "head-tracking?variant=SCKF&base=ukf#figure-health",
    },
  ];
}
