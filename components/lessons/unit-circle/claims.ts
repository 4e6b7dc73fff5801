import type {Constrained} from "../../filters/constraints.js";
import {isBelow, isWellBelow, near, NOTHING, verdictOf, type Claim, type Published} from "../../kit/claims/claims.js";
import {defaults} from "../../kit/parameters/parameters.js";
import type {Gaussian} from "../../math/gaussian.js";
import {trace} from "../../math/matrix.js";
import {norm, sequence} from "../../math/vector.js";
import {constrain, parameters, runCloud, summarise, type Params} from "./experiment.js";

// Julier and LaViola's sections III to V: an angle on the unit circle.

type Method = Params["method"];
const standard = defaults(parameters);
const OFF_AXIS = Math.PI / 4;
const ROOT = "We chose the eigenvector root of P.";
const {before} = constrain(standard, "two-step", OFF_AXIS);

function after(method: Method, angle = OFF_AXIS): Constrained {
  const {value, problem} = constrain(standard, method, angle).after;
  if (!value) throw new Error(problem);
  return value;
}

const link = (method: Method, angle = OFF_AXIS): string => `unit-circle?method=${method}&angle=${angle}#figure-methods`;
const main = (claim: Claim): Claim => ({...claim, isMain: true});
const isOnCircle = ({x}: Gaussian): boolean => Math.abs(norm(x) - 1) < 1e-6;

/** The length of the mean, and the smaller variance. */
function shapeClaim(claim: string, method: Method, isSingular: boolean, chosen: string): Claim {
  const {norm: length, minorVariance} = summarise(after(method));
  return {
    claim,
    published: `length 1, least variance ${isSingular ? "0" : "above 0"}`,
    ours: [[length, minorVariance], ""],
    verdict: verdictOf(isOnCircle(after(method)) && (minorVariance === 0) === isSingular),
    chosen,
    link: link(method),
  };
}

function stillMeanClaim(claim: string, method: Method): Claim {
  const lengths = [norm(before.x), norm(after(method).x)];
  return {
    claim,
    published: "no significant change",
    ours: [lengths, "in length"],
    verdict: near(1 - lengths[1], 1 - lengths[0]),
    chosen: `${ROOT} The gap to the circle may change by a quarter.`,
    link: link(method),
  };
}

function pseudoClaims(): Claim[] {
  const plain = summarise(before);
  const passes = Math.max(...sequence(8, (i) => after("pseudo-iterated", (i * Math.PI) / 4).passes));
  const [unscented, smooth] = [after("pseudo-unscented"), summarise(after("smooth"))];
  const recalled =
    "The details of De Geeter’s filter. Like theirs, ours makes all its passes at once, which their note 4 says is not its correct use.";
  return [
    {
      claim: "The unconstrained mean is inside the circle, with P not singular (fig. 2)",
      published: "length below 1, least variance above 0",
      ours: [[plain.norm, plain.minorVariance], ""],
      verdict: verdictOf(plain.norm < 1 && plain.minorVariance > 0),
      chosen: "Exact moments, where they draw samples.",
      link: "unit-circle#figure-inside",
    },
    {
      claim: "One pseudo-observation misses the circle (III-A)",
      published: "length not 1",
      ours: [norm(after("pseudo-linear").x) - 1, "too long"],
      verdict: verdictOf(!isOnCircle(after("pseudo-linear"))),
      chosen: NOTHING,
      link: link("pseudo-linear"),
    },
    {
      claim: "The iterated pseudo-observation settles (III-A)",
      published: "within 8 passes",
      ours: [passes, "passes"],
      verdict: verdictOf(passes <= 8),
      chosen: NOTHING,
      link: link("pseudo-iterated"),
    },
    main(
      shapeClaim(
        "The iterated pseudo-observation ends on the circle, with P singular (fig. 3)",
        "pseudo-iterated",
        true,
        NOTHING,
      ),
    ),
    stillMeanClaim("The unscented one barely moves the mean (fig. 4)", "pseudo-unscented"),
    {
      claim: "It shrinks P a little, and leaves it not singular (fig. 4, note 6)",
      published: "slightly smaller",
      ours: [[trace(before.P), trace(unscented.P)], "in trace"],
      verdict: verdictOf(
        isBelow(trace(unscented.P), trace(before.P)) &&
          !isWellBelow(trace(unscented.P), trace(before.P)) &&
          summarise(unscented).minorVariance > 0,
      ),
      chosen: ROOT,
      link: link("pseudo-unscented"),
    },
    {
      claim: "The smooth filter’s length off the axes (fig. 5)",
      published: "0.984",
      ours: [smooth.norm, ""],
      verdict: near(smooth.norm, 0.984, 0.005),
      chosen: recalled,
      picked:
        "We tried noises for the first pass from 0.0001 to 1,000 times the constraint’s variance. None gave 0.984, and we kept 0.01.",
      link: link("smooth"),
    },
    {
      claim: "There its P is not singular (fig. 5)",
      published: "least variance above 0",
      ours: [smooth.minorVariance, ""],
      verdict: verdictOf(smooth.minorVariance > 0),
      chosen: recalled,
      link: link("smooth"),
    },
    {
      claim: "On an axis it does not converge (fig. 5)",
      published: "no solution",
      ours: [after("smooth", 0).passes, "passes, then cut off"],
      verdict: verdictOf(!after("smooth", 0).converged),
      chosen: recalled,
      link: link("smooth", 0),
    },
  ];
}

function projectionClaims(): Claim[] {
  const [plain, pseudo, projected, twoStep] = [
    before,
    ...(["pseudo-unscented", "projection-unscented", "two-step"] as const).map((method) => after(method)),
  ].map(({P}) => trace(P));
  return [
    shapeClaim("Linear projection ends on the circle, with P singular (fig. 6)", "projection-linear", true, NOTHING),
    stillMeanClaim("Unscented projection barely moves the mean (fig. 7)", "projection-unscented"),
    {
      claim: "The P of unscented projection, beside those of figs. 2 and 4 (fig. 7)",
      published: "slightly larger",
      ours: [[projected, plain, pseudo], "in trace"],
      verdict: verdictOf(projected > Math.min(plain, pseudo)),
      chosen: `${ROOT} The text could mean either comparison. Along the short axis alone, ours is larger than that of fig. 4.`,
      link: link("projection-unscented"),
    },
    {
      claim: "P before the two steps, and after each (V)",
      published: "falls, then rises",
      ours: [[plain, projected, twoStep], "in trace"],
      verdict: verdictOf(isBelow(projected, plain) && isBelow(projected, twoStep)),
      chosen: ROOT,
      link: "unit-circle#figure-steps",
    },
    main(shapeClaim("The two-step estimate is on the circle, with P not singular (fig. 9)", "two-step", false, ROOT)),
  ];
}

function cloudClaims(): Claim[] {
  const cloudClaim = (claim: string, treatment: Params["treatment"], isMet: readonly [boolean, boolean]): Claim => {
    const {sampleMiss, meanMiss} = runCloud({...standard, treatment});
    const misses = [sampleMiss, meanMiss].map((miss) => Number(miss.toFixed(9)));
    return {
      claim,
      published: isMet.map((met) => (met ? "0" : "above 0")).join(", "),
      ours: [misses, ""],
      verdict: verdictOf(misses.every((miss, i) => (miss === 0) === isMet[i])),
      chosen:
        "We chose the spread of the 1,000 samples. Ours are the RMS miss of the samples, and the miss of their mean.",
      link: `unit-circle?treatment=${treatment}#figure-cloud`,
    };
  };
  return [
    main(
      cloudClaim("A pseudo-observation leaves both the samples and their mean off the circle (fig. 8)", "pseudo", [
        false,
        false,
      ]),
    ),
    main(cloudClaim("Projection puts the samples on the circle, but not their mean (IV)", "project", [true, false])),
    cloudClaim("The two steps put the mean on the circle, and take the samples off (fig. 10)", "two-step", [
      false,
      true,
    ]),
  ];
}

export const published: Published = {
  text: {id: "circle", title: "Julier and LaViola: the unit circle"},
  claims: () => [...pseudoClaims(), ...projectionClaims(), ...cloudClaims()],
};
