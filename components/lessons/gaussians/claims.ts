import {NOTHING, verdictOf, type Claim, type Published} from "../../kit/claims/claims.js";
import {WELCH_AND_BISHOP} from "../../kit/claims/texts.js";
import {defaults} from "../../kit/parameters/parameters.js";
import {parameters, runInterval} from "./experiment.js";

// Maybeck's chapter, which Welch and Bishop's course reprints.

function maybeckClaims(): Claim[] {
  const {below, upTo} = runInterval(defaults(parameters));
  return [
    {
      claim: "A Gaussian’s weight within one σ of its mean (Maybeck, fig. 1.4)",
      published: "68.3%",
      ours: [100 * (upTo - below), "%"],
      verdict: verdictOf(Math.abs(upTo - below - 0.683) <= 5e-4),
      chosen: NOTHING,
      link: "gaussians#figure-interval",
    },
  ];
}

export const published: Published = {
  text: WELCH_AND_BISHOP,
  claims: maybeckClaims,
};
