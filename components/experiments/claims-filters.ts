import {samplePositions} from "../filters/gaussian-set.js";
import {mean} from "../math/statistics.js";
import {norm, sequence} from "../math/vector.js";
import {parameters as acousticParameters} from "./acoustic-scene.js";
import {directOverEcho} from "./acoustic-signals.js";
import {pointCounts} from "./acoustic-tracking.js";
import {byChoice, near, NOTHING, verdictOf, type Claim, type Source} from "./claims.js";
import {handBatches, scoreHandRuns, summariseHandRuns} from "./hand-comparison.js";
import {parameters as handParameters} from "./hand-tracking.js";
import {defaults} from "./parameters.js";
import {parameters as fixParameters, runFixes} from "./position-fixes.js";
import {constrain, parameters as circleParameters, summarise} from "./unit-circle.js";
import {parameters as voltageParameters, runVoltage} from "./voltage.js";

// The claims that need no long run from another page.

export function courseClaims(): Source {
  const lastVariance = (Q: number): number => runVoltage({...defaults(voltageParameters), Q}).last.posterior.variance;
  const fixes = {...defaults(fixParameters), sigma2: defaults(fixParameters).sigma1};
  const halved = runFixes(fixes).fused.variance / fixes.sigma1 ** 2;
  const frozen = runVoltage({...defaults(voltageParameters), P0: 0}).last.posterior.mean;
  return {
    title: "Welch and Bishop’s course, with Maybeck’s chapter",
    claims: [
      {
        claim: "Two equally good fixes halve the variance (Maybeck, eq. 1-4)",
        published: "0.5",
        ours: [halved, ""],
        verdict: near(halved, 0.5, 1e-9),
        chosen: "The fixes; his example has no numbers.",
        link: `position-fixes?sigma2=${fixes.sigma2}`,
      },
      {
        claim: "The voltage’s variance after 50 readings (4.3)",
        published: "about 0.0002 V²",
        ours: [lastVariance(1e-5), "V²"],
        verdict: near(lastVariance(1e-5), 2e-4),
        chosen: NOTHING,
        link: "voltage",
      },
      {
        claim: "The same, if Q is 0 and not the stated 10⁻⁵",
        published: "about 0.0002 V²",
        ours: [lastVariance(0), "V²"],
        verdict: near(lastVariance(0), 2e-4),
        chosen: "Q.",
        link: "voltage?Q=0",
      },
      {
        claim: "With P₀ = 0 the estimate stays at 0 (4.3)",
        published: "0 V",
        ours: [frozen, "V after 50"],
        verdict: verdictOf(frozen === 0),
        chosen: "The noise. The claim holds if Q is 0.",
        link: "voltage?P0=0",
      },
    ],
  };
}

export function handClaims(): Source {
  const tests = [
    ["velocity", "velocity noise", 6],
    ["acceleration", "acceleration noise", 0.3],
    ["box", "a bounding box", 28],
  ] as const;
  const claims = tests.map(([scenario, name, published]): Claim => {
    const {reported} = summariseHandRuns(handBatches({...defaults(handParameters), scenario}).map(scoreHandRuns));
    const ours = 100 * (reported?.value ?? NaN);
    return {
      claim: `The UKF lowers the mean squared error, with ${name} (10)`,
      published: `${published}% lower, from ten runs`,
      ours: [Math.abs(ours), ours < 0 ? "% higher" : "% lower"],
      verdict: near(ours, published),
      chosen: `200 runs of his method${scenario === "velocity" ? "" : ", rebuilt from lines that are commented out"}.`,
      link: `hand-tracking?scenario=${scenario}#figure-gain`,
    };
  });
  return {title: "Miners: hand tracking", claims};
}

export function circleClaims(): Claim[] {
  const standard = defaults(circleParameters);
  type Method = (typeof standard)["method"];
  const after = (method: Method, angle = Math.PI / 4): NonNullable<ReturnType<typeof constrain>["after"]["value"]> => {
    const {value, problem} = constrain(standard, method, angle).after;
    if (!value) throw new Error(problem);
    return value;
  };
  const link = (method: Method, angle = Math.PI / 4): string => `unit-circle?method=${method}&angle=${angle}`;
  const passes = Math.max(...sequence(8, (i) => after("pseudo-iterated", (i * Math.PI) / 4).passes));
  const moved = norm(after("pseudo-unscented").x) - norm(constrain(standard).before.x);
  const [smooth, twoStep] = [norm(after("smooth").x), summarise(after("two-step"))];
  const recalled = "The details of De Geeter’s filter.";
  return [
    {
      claim: "The iterated pseudo-observation settles (III-A)",
      published: "within 8 passes",
      ours: [passes, "passes"],
      verdict: verdictOf(passes <= 8),
      chosen: NOTHING,
      link: link("pseudo-iterated"),
    },
    {
      claim: "The unscented one barely moves the mean (fig. 4)",
      published: "no significant change",
      ours: [Math.abs(moved) < 1e-12 ? 0 : moved, "in length"],
      verdict: verdictOf(Math.abs(moved) < 1e-3),
      chosen: "The square root.",
      link: link("pseudo-unscented"),
    },
    {
      claim: "The smooth filter’s length off the axes (fig. 5)",
      published: "0.984",
      ours: [smooth, ""],
      verdict: near(smooth, 0.984, 0.005),
      chosen: recalled,
      link: link("smooth"),
    },
    {
      claim: "On an axis it does not converge (fig. 5)",
      published: "never",
      ours: [after("smooth", 0).passes, "passes, then cut off"],
      verdict: verdictOf(!after("smooth", 0).converged),
      chosen: recalled,
      link: link("smooth", 0),
    },
    {
      claim: "The two-step estimate is on the circle, with P not singular (fig. 9)",
      published: "length 1, variance above 0",
      ours: [[twoStep.norm, twoStep.minorVariance], ""],
      verdict: verdictOf(Math.abs(twoStep.norm - 1) < 1e-9 && twoStep.minorVariance > 0),
      chosen: "The square root.",
      link: link("two-step"),
    },
  ];
}

export function samplingClaims(): Claim[] {
  const table = [
    [3, [1.2247]],
    [5, [1.4795, 0.5578]],
    [7, [1.6346, 0.8275, 0.3788]],
  ] as const;
  const standard = defaults(acousticParameters);
  const {whole, predict, correct} = pointCounts(standard, "decomposedGf");
  const decibels = mean(sequence(4, (microphone) => directOverEcho(standard, microphone)));
  return [
    ...table.map(([D, published]): Claim => {
      const ours = samplePositions(D).map(Math.abs);
      return {
        claim: `Sample positions for D = ${D} (table 1)`,
        published: published.join(", "),
        ours: [ours, ""],
        verdict: verdictOf(ours.every((value, i) => Math.abs(value - published[i]) <= 5e-5)),
        chosen: NOTHING,
        link: `state-decomposition?D=${D}`,
      };
    }),
    {
      claim: "Points for the full state, the prediction and the correction (7.1)",
      published: "89, 13, 25",
      ours: [[whole, predict, correct], ""],
      verdict: verdictOf(`${[whole, predict, correct]}` === "89,13,25"),
      chosen: NOTHING,
      link: "acoustic-tracking#figure-table",
    },
    {
      claim: "Direct sound over echo (7.1)",
      published: "4.2 dB",
      ours: [decibels, "dB"],
      verdict: byChoice(near(decibels, 4.2)),
      chosen: "The room, chosen to match.",
      link: "acoustic-tracking#figure-listening",
    },
  ];
}
