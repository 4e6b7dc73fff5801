import {byChoice, isBelow, near, NOTHING, verdictOf, type Claim} from "../../kit/claims/claims.js";
import {defaults} from "../../kit/parameters/parameters.js";
import {mean, rootMeanSquare} from "../../math/statistics.js";
import {linspace} from "../../math/vector.js";
import {parameters as gaussianParameters, runInterval} from "../gaussians/experiment.js";
import {blendVariance, parameters as fixParameters, runFixes} from "../position-fixes/experiment.js";
import {
  averageErrors,
  errorBatches,
  parameters as voltageParameters,
  runVoltage,
  sumErrors,
  type Params,
  type Run,
} from "./experiment.js";

// Welch and Bishop's course, and the chapter of Maybeck's that it reprints.

const voltage = defaults(voltageParameters);
const run = (setting: Partial<Params>): Run => runVoltage({...voltage, ...setting});
const isAt = (value: number, limit: number): boolean => Math.abs(value - limit) < 1e-9;

function gainClaims(): Claim[] {
  const gains = [run({R: 1e-15}), run({P0: 0, Q: 0})].map(({last}) => last.K);
  const {steps, steady} = run({steps: 200});
  const settling = [steps[99].K, steps[199].K, steady.K];
  return [
    {
      claim: "The gain as R vanishes, and as the prior’s variance does (4.1.2)",
      published: "1/H, 0",
      ours: [gains, ""],
      verdict: verdictOf(isAt(gains[0], 1) && isAt(gains[1], 0)),
      chosen: "The voltage, for which H is 1.",
      link: "voltage?R=1e-15",
    },
    {
      claim: "With constant Q and R the gain settles (5.1)",
      published: "to a constant",
      ours: [settling, ""],
      verdict: near(settling[1], steady.K, 0.01),
      chosen: "The voltage’s gain after 100 and 200 readings and in the limit.",
      isMain: true,
      link: "voltage?steps=200#figure-settling",
    },
  ];
}

function startClaims(): Claim[] {
  const lastVariance = (Q: number): number => run({Q}).last.posterior.variance;
  const frozen = run({P0: 0}).last.posterior.mean;
  const ends = [0.01, 1, 100].map((P0) => run({P0}).last.posterior.mean);
  return [
    {
      claim: "With P₀ = 0 the estimate stays at 0 (4.3.2)",
      published: "0 V",
      ours: [frozen, "V after 50"],
      verdict: verdictOf(frozen === 0),
      chosen: "The noise. The claim holds if Q is 0.",
      link: "voltage?P0=0",
    },
    {
      claim: "Almost any other P₀ will do (4.3.2)",
      published: "it converges",
      ours: [ends, "V after 50"],
      verdict: verdictOf(Math.max(...ends) - Math.min(...ends) < Math.sqrt(lastVariance(voltage.Q))),
      chosen: "P₀ of 0.01, 1 and 100, to agree within one σ.",
      link: "voltage?P0=100",
    },
    {
      claim: "The voltage’s variance after 50 readings (fig. 4.5)",
      published: "about 0.0002 V²",
      ours: [lastVariance(1e-5), "V²"],
      verdict: near(lastVariance(1e-5), 2e-4),
      chosen: "Nothing is left to choose. Their figure belongs to Q = 0, and not to the Q that they state.",
      isMain: true,
      link: "voltage#figure-settling",
    },
    {
      claim: "The same, if Q is 0 and not the stated 10⁻⁵",
      published: "about 0.0002 V²",
      ours: [lastVariance(0), "V²"],
      verdict: byChoice(near(lastVariance(0), 2e-4)),
      chosen: "Q, to match.",
      picked: "Of the stated Q and 0, this is the one that gives their figure. The row above has the other.",
      link: "voltage?Q=0#figure-settling",
    },
  ];
}

function tuningClaims(): Claim[] {
  function jitter(R: number): number {
    const late = run({R}).steps.slice(voltage.steps / 2);
    return 1000 * rootMeanSquare(late.map(({prior, posterior}) => posterior.mean - prior.mean));
  }
  function error(R: number): number {
    const params = {...voltage, R};
    return 1000 * Math.sqrt(mean(averageErrors(errorBatches(params).map(sumErrors), params).meanSquaredError));
  }
  const [slow, usual, quick] = [1, voltage.R, 1e-4].map(jitter);
  const errors = [1, voltage.R, 1e-4].map(error);
  const chosen = "The RMS step of the estimate over the last 25 readings, beside that for the true R.";
  return [
    {
      claim: "Of R = 1, 0.01 and 0.0001, the true one does best (4.3.3)",
      published: "0.01 is best",
      ours: [errors, "mV"],
      verdict: verdictOf(isBelow(errors[1], Math.min(errors[0], errors[2]))),
      chosen: `The RMS error for each, over all 50 readings of ${voltage.runs} runs.`,
      isMain: true,
      link: "voltage#figure-honesty",
    },
    {
      claim: "With R = 1 the estimate varies less (fig. 4.6)",
      published: "less",
      ours: [[slow, usual], "mV"],
      verdict: verdictOf(isBelow(slow, usual)),
      chosen,
      link: "voltage?R=1",
    },
    {
      claim: "With R = 0.0001 it varies more (fig. 4.7)",
      published: "more",
      ours: [[quick, usual], "mV"],
      verdict: verdictOf(isBelow(usual, quick)),
      chosen,
      link: "voltage?R=0.0001",
    },
  ];
}

function maybeckClaims(): Claim[] {
  const {below, upTo} = runInterval(defaults(gaussianParameters));
  const standard = defaults(fixParameters);
  const {first, second, fused} = runFixes(standard);
  const widths = [first, second, fused].map(({variance}) => Math.sqrt(variance));
  const equal = runFixes({...standard, sigma2: standard.sigma1}).fusionGain;
  const poor = Math.sqrt(runFixes({...standard, sigma2: 20}).fused.variance);
  const least = Math.min(...linspace(0, 1, 101).map((weight) => blendVariance(standard, weight)));
  const gains = [{sigma3: 1e9}, {sigmaW: 1e9}, {sigma1: 1e-9, sigmaW: 0}].map(
    (setting) => runFixes({...standard, ...setting}).gain,
  );
  const chosen = "The fixes; his example has no numbers.";
  return [
    {
      claim: "A Gaussian’s weight within one σ of its mean (Maybeck, fig. 1.4)",
      published: "68.3%",
      ours: [100 * (upTo - below), "%"],
      verdict: verdictOf(Math.abs(upTo - below - 0.683) <= 5e-4),
      chosen: NOTHING,
      link: "gaussians#figure-interval",
    },
    {
      claim: "Two equally good fixes are averaged (Maybeck, eq. 1-3)",
      published: "equal weights",
      ours: [[1 - equal, equal], ""],
      verdict: verdictOf(isAt(equal, 0.5)),
      chosen,
      link: `position-fixes?sigma2=${standard.sigma1}`,
    },
    {
      claim: "The σ of two fixes, and of their fusion (Maybeck, eq. 1-4)",
      published: "the last is least",
      ours: [widths, "km"],
      verdict: verdictOf(widths[2] < Math.min(widths[0], widths[1])),
      chosen,
      link: "position-fixes",
    },
    {
      claim: "Even a very poor second fix narrows the first (Maybeck, 1.5)",
      published: "narrower",
      ours: [[standard.sigma1, poor], "km"],
      verdict: verdictOf(poor < standard.sigma1),
      chosen: "A second fix with a σ of 20 km.",
      link: "position-fixes?sigma2=20",
    },
    {
      claim: "No other unbiased blend has less variance (Maybeck, 1.5)",
      published: "none",
      ours: [[fused.variance, least], "km²"],
      verdict: verdictOf(least > fused.variance - 1e-9),
      chosen: "The fusion, beside the best of 101 weights.",
      link: "position-fixes#figure-blend",
    },
    {
      claim: "The gain for a useless fix, a useless model, and a certain prediction (Maybeck, eq. 1-15)",
      published: "0, 1, 0",
      ours: [gains.map((gain) => Number(gain.toFixed(9))), ""],
      verdict: verdictOf([0, 1, 0].every((limit, i) => isAt(gains[i], limit))),
      chosen: "Widths of 10⁹ and 10⁻⁹ km for the limits.",
      link: "position-fixes?sigma3=1e9#figure-third",
    },
  ];
}

export const courseClaims = (): Claim[] => [...tuningClaims(), ...gainClaims(), ...startClaims(), ...maybeckClaims()];
