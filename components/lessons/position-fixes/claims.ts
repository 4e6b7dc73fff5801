import {isAt, verdictOf, type Claim, type Published} from "../../kit/claims/claims.js";
import {WELCH_AND_BISHOP} from "../../kit/claims/texts.js";
import {defaults} from "../../kit/parameters/parameters.js";
import {linspace} from "../../math/vector.js";
import {blendVariance, parameters, runFixes} from "./experiment.js";

// Maybeck's chapter, which Welch and Bishop's course reprints.

function maybeckClaims(): Claim[] {
  const standard = defaults(parameters);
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

export const published: Published = {
  text: WELCH_AND_BISHOP,
  claims: maybeckClaims,
};
