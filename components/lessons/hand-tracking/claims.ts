import {
  byChoice,
  isBelow,
  measured,
  near,
  NOTHING,
  verdictOf,
  type Claim,
  type Published,
  type Verdict,
} from "../../kit/claims/claims.js";
import {defaults} from "../../kit/parameters/parameters.js";
import {trace} from "../../math/matrix.js";
import {mean} from "../../math/statistics.js";
import {sequence} from "../../math/vector.js";
import {
  boxGain,
  handBatches,
  REPORT_RUNS,
  scoreHandRuns,
  summariseHandRuns,
  timeFilters,
  type Gain,
} from "./comparison.js";
import {BOX_SET_UPS, filterNames, makeTrial, parameters, runAsReported} from "./experiment.js";

// Miners's report.

const standard = defaults(parameters);
const TESTS = [
  {scenario: "velocity", name: "velocity noise", section: "10.1", published: 6},
  {scenario: "acceleration", name: "acceleration noise", section: "10.2", published: 0.3},
  {scenario: "box", name: "a bounding box", section: "10.3", published: 28},
] as const;

const percent = (share: number): string => `${Math.round(100 * share)}%`.replace("-", "−");

/** Where 95% of sets of ten runs fall. */
function reachOfLuck({value, margin}: Gain, runs: number): [number, number] {
  const reach = margin * Math.sqrt(runs / REPORT_RUNS);
  return [value - reach, value + reach];
}

/** A gain from ten runs is not tested by ours if ten of ours could give both it and a loss. */
export function judgeTenRuns(published: number, gain: Gain, runs: number): Verdict {
  const [low, high] = reachOfLuck(gain, runs);
  if (published < low || published > high) return "Differs";
  return low < 0 ? "Not tested" : "Reproduces";
}

function errorClaims(): Claim[] {
  const results = TESTS.map(({scenario}) => summariseHandRuns(handBatches({...standard, scenario}).map(scoreHandRuns)));
  const fair = results.map((result) => Number((100 * result.fair.value).toFixed(1)));
  const fairly = `Our fair comparison, over ${standard.runs} runs.`;
  const [accelerating, noisy, both] = BOX_SET_UPS.slice(1).map((box) => percent(boxGain(standard, box).value));
  return [
    ...TESTS.flatMap(({scenario, name, section, published}, i): Claim[] => {
      const {reported, runs} = results[i];
      if (!reported) return [];
      const [low, high] = reachOfLuck(reported, runs).map(percent);
      const rebuilt = scenario === "velocity" ? "" : ", rebuilt from lines that are commented out";
      return [
        {
          claim: `The UKF lowers the mean squared error, with ${name} (${section})`,
          published: `${published}% lower, from ten runs`,
          ours: [100 * Math.abs(reported.value), reported.value < 0 ? "% higher" : "% lower"],
          verdict: judgeTenRuns(published / 100, reported, runs),
          chosen: `${runs} runs of his method${rebuilt}. By luck alone, ten runs give a gain of ${low} to ${high}.`,
          link: `hand-tracking?scenario=${scenario}#figure-gain`,
        },
      ];
    }),
    {
      claim: "The UKF is the better filter in all three tests (11)",
      published: "always better",
      ours: [fair, "% lower error"],
      verdict: verdictOf(fair.every((gain) => gain > 1)),
      chosen: `${fairly} The first two tests are ties.`,
      isMain: true,
      link: "hand-tracking#figure-gain",
    },
    {
      claim: "The UKF and the EKF hardly differ where the model is nearly linear (11)",
      published: "a negligible difference",
      ours: [fair.slice(0, 2), "% lower error"],
      verdict: verdictOf(fair.slice(0, 2).every((gain) => Math.abs(gain) < 1)),
      chosen: `${fairly} These are his first two tests.`,
      isMain: true,
      link: "hand-tracking#figure-gain",
    },
    {
      claim: "The UKF gains most where the model has a jump (11)",
      published: "much more",
      ours: [fair[2], "% lower error"],
      verdict: byChoice(verdictOf(fair[2] > 1 + Math.max(fair[0], fair[1]))),
      chosen: `${fairly} Both filters know of the box.`,
      picked: `Of four set-ups, we show the one in which the hand moves as the filters assume, with his stated noise. With his accelerating hand the gain is ${accelerating}. With the 2.9° of noise that his R implies, it is ${noisy} for our hand and ${both} for his.`,
      isMain: true,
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
      chosen:
        "Ten runs of his method, which sets the EKF’s prediction beside the UKF’s correction. Compared fairly, the two are equal.",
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
  const maker = "The maker’s figures, as he quotes them. Any degrees are of the receiver’s orientation.";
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

export const published: Published = {
  text: {id: "hand", title: "Miners: hand tracking"},
  claims: () => [...errorClaims(), ...deviationClaims(), ...costClaims(), ...deviceClaims()],
};
