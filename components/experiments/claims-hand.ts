import {trace} from "../math/matrix.js";
import {mean} from "../math/statistics.js";
import {sequence} from "../math/vector.js";
import {isBelow, measured, near, NOTHING, verdictOf, type Claim} from "./claims.js";
import {handBatches, REPORT_RUNS, scoreHandRuns, summariseHandRuns, timeFilters} from "./hand-comparison.js";
import {filterNames, makeTrial, parameters, runAsReported} from "./hand-tracking.js";
import {defaults} from "./parameters.js";

// Miners's report.

const standard = defaults(parameters);
const TESTS = [
  {scenario: "velocity", name: "velocity noise", section: "10.1", published: 6},
  {scenario: "acceleration", name: "acceleration noise", section: "10.2", published: 0.3},
  {scenario: "box", name: "a bounding box", section: "10.3", published: 28},
] as const;

function errorClaims(): Claim[] {
  const results = TESTS.map(({scenario}) => summariseHandRuns(handBatches({...standard, scenario}).map(scoreHandRuns)));
  const reported = results.map((result) => 100 * (result.reported?.value ?? NaN));
  const fair = results.map((result) => Number((100 * result.fair.value).toFixed(2)));
  const fairly = `Our fair comparison, over ${standard.runs} runs.`;
  return [
    ...TESTS.map(({scenario, name, section, published}, i): Claim => ({
      claim: `The UKF lowers the mean squared error, with ${name} (${section})`,
      published: `${published}% lower, from ten runs`,
      ours: [Math.abs(reported[i]), reported[i] < 0 ? "% higher" : "% lower"],
      verdict: near(reported[i], published),
      chosen: `${standard.runs} runs of his method${scenario === "velocity" ? "" : ", rebuilt from lines that are commented out"}.`,
      link: `hand-tracking?scenario=${scenario}#figure-gain`,
    })),
    {
      claim: "The UKF is the better filter in all three tests (11)",
      published: "always better",
      ours: [fair, "% lower"],
      verdict: verdictOf(fair.every((gain) => gain > 1)),
      chosen: `${fairly} The first two are ties.`,
      link: "hand-tracking#figure-gain",
    },
    {
      claim: "The two hardly differ where the model is nearly linear (11)",
      published: "negligible",
      ours: [fair.slice(0, 2), "% lower"],
      verdict: verdictOf(fair.slice(0, 2).every((gain) => Math.abs(gain) < 1)),
      chosen: fairly,
      link: "hand-tracking#figure-gain",
    },
    {
      claim: "The UKF gains most where the model has a jump (11)",
      published: "much more",
      ours: [fair[2], "% lower"],
      verdict: verdictOf(fair[2] > 1 + Math.max(fair[0], fair[1])),
      chosen: fairly,
      link: "hand-tracking?scenario=box#figure-gain",
    },
  ];
}

function deviationClaims(): Claim[] {
  return TESTS.slice(0, 2).map(({scenario, name, section}) => {
    const ratios = sequence(REPORT_RUNS, (run) => {
      const trial = makeTrial({...standard, scenario}, "report", run);
      const [ekf, ukf] = (["ekf", "augmented"] as const).map((filter) =>
        mean(runAsReported(filter, trial).beliefs.map(({P}) => Math.sqrt(trace(P)))),
      );
      return ukf / ekf;
    });
    return {
      claim: `The UKF claims a smaller σ than the EKF, with ${name} (${section})`,
      published: "always smaller",
      ours: [mean(ratios), "of the EKF’s"],
      verdict: verdictOf(ratios.every((ratio) => isBelow(ratio, 1))),
      chosen: "Ten runs of his method, in which the EKF’s σ is that of a prediction.",
      link: `hand-tracking?scenario=${scenario}&protocol=report#figure-duel`,
    };
  });
}

function costClaims(): Claim[] {
  const costs = timeFilters(standard);
  const [ekf, ukf] = (["ekf", "augmented"] as const).map((name) => costs[filterNames.indexOf(name)]);
  const link = "hand-tracking#figure-cost";
  return [
    {
      claim: "Sigma points, for 6 states and 3 readings (9.1.2)",
      published: "2(2M + N) + 1 = 31",
      ours: [ukf.evaluations, ""],
      verdict: near(ukf.evaluations, 31, 0),
      chosen: NOTHING,
      link,
    },
    {
      claim: "The UKF’s computing time over the EKF’s (11)",
      published: "almost 2 times",
      ours: [ukf.microseconds / ekf.microseconds, "times"],
      verdict: "Needs their hardware",
      chosen: "His was in Matlab. Ours was timed when this site was built.",
      link,
    },
  ];
}

function deviceClaims(): Claim[] {
  const maker = "The maker’s figures, as he quotes them.";
  const simulated = (name: string, section: string, published: string, tracker: string): Claim =>
    measured(`${name} (${section})`, published, `hand-tracking?tracker=${tracker}#figure-path`, maker);
  return [
    measured(
      "Magnetic trackers beside optical ones (2.1.1)",
      "a tenth of the price or less, about a tenth of the rate",
      "hand-tracking",
    ),
    simulated("Flock of Birds", "2.1.1.1", "22 ms, 144 Hz; 1.8 mm, 0.5°; resolves 0.5 mm, 0.1°", "flock"),
    simulated("FasTrack", "2.1.1.2", "4 ms, 120 Hz; 0.03 in, 0.15°; resolves 0.0002 of the range, 0.025°", "fastrak"),
    simulated("IsoTrak II", "2.1.1.3", "20 ms, 60 Hz; 0.1 in, 0.75°; resolves 0.0015 of the range, 0.1°", "isotrak"),
    simulated("Aurora", "2.1.1.4", "20 to 60 Hz; 1 mm, 0.5°", "aurora"),
    measured("Optotrak (2.1.2.1)", "0.1 mm, or 0.15 mm in z; resolves 0.01 mm", "hand-tracking", maker),
    measured("LaserBird (2.1.2.2)", "1 mm, 1°; resolves 0.1 mm, 0.1°", "hand-tracking", maker),
  ];
}

export const handClaims = (): Claim[] => [...errorClaims(), ...deviationClaims(), ...costClaims(), ...deviceClaims()];
