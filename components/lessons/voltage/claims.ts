import {byChoice, isAt, isBelow, near, verdictOf, type Claim, type Published} from "../../kit/claims/claims.js";
import {WELCH_AND_BISHOP} from "../../kit/claims/texts.js";
import {defaults} from "../../kit/parameters/parameters.js";
import {mean, rootMeanSquare} from "../../math/statistics.js";
import {averageErrors, errorBatches, parameters, runVoltage, sumErrors, type Params, type Run} from "./experiment.js";

const voltage = defaults(parameters);
const run = (setting: Partial<Params>): Run => runVoltage({...voltage, ...setting});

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

export const published: Published = {
  text: WELCH_AND_BISHOP,
  claims: () => [...tuningClaims(), ...gainClaims(), ...startClaims()],
};
