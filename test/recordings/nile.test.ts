// The Nile's annual flow under the local-level model, against the results published by Durbin and Koopman (2012)
// and Fulton (2017). docs/testing.md says which files RECORDINGS_DIR must hold.
import {autoType, csvParse} from "d3";
import {expect, it} from "vitest";
import {fitVariances} from "../../components/filters/fit.js";
import {filterSeries, logLikelihood} from "../../components/filters/series.js";
import {smooth} from "../../components/filters/smoother.js";
import {ljungBox} from "../../components/math/autocorrelation.js";
import {scalar} from "../../components/math/matrix.js";
import {mean} from "../../components/math/statistics.js";
import {level, reads} from "../../components/models/line-motion.js";
import {expectClose} from "../support/numeric.js";
import {readRecording as read} from "../support/recordings.js";

const flows = csvParse(read("nile.csv"), autoType);
const {fulton_2017: fulton, durbin_koopman_2012: durbinKoopman} = JSON.parse(read("nile-local-level-published.json"));

function filter([Q, R], priorVariance = 1e6) {
  const measurements = flows.map(({year, volume}) => ({time: year, z: [volume], sensor: reads([1], R)}));
  return filterSeries({x: [0], P: scalar(priorVariance)}, measurements, (dt) => level(Q, dt));
}

const steps = filter([1469.1, 15099]);
const smoothed = smooth(steps);
const states = (k) => [steps[k].posterior, smoothed[k]].flatMap(({x, P}) => [x[0], P.data[0]]);
const statesIn = (row) => [row.filtered, row.filtered_var, row.smoothed, row.smoothed_var];

it("gives the published log-likelihoods, which leave out 1871", () => {
  expect(logLikelihood(steps, 1)).toBeCloseTo(-632.537695, 6);
  expect(logLikelihood(filter([1, 10_000]), 1)).toBeCloseTo(
    fulton.log_likelihood_without_1871_at_variances_10000_and_1,
    6,
  );
});

it("gives the published filtered and smoothed states", () => {
  expectClose(states(0), statesIn(fulton[1871]), 1e-11);
  expectClose(states(99), statesIn(fulton[1970]), 1e-11);
});

it("agrees with an independent computation in every year", () => {
  const rows = csvParse(read("nile-local-level-computed.csv"), autoType);
  expect(rows).toHaveLength(100);
  rows.forEach((row, k) => expectClose(states(k), statesIn(row), 1e-11));
});

// The published variances maximise the likelihood under a diffuse prior.
it.each([[[1, 1]], [[1e6, 100]], [[1000, 10_000]]])("fits both variances within 0.1% from the guess %j", (guess) => {
  const {
    variances: [Q, R],
    converged,
  } = fitVariances((variances) => logLikelihood(filter(variances, 1e15), 1), guess);
  expect(converged).toBe(true);
  expectClose([Q / 1469.1, R / 15099], [1, 1], 0.001);
});

it("gives the published Ljung-Box statistic", () => {
  const errors = filter([1469.1, 15099], 1e15)
    .slice(1)
    .map(({correction: {innovation, S}}) => innovation[0] / Math.sqrt(S.data[0]));
  const centred = errors.map((error) => error - mean(errors));
  expect(ljungBox(centred, 9)).toBeCloseTo(durbinKoopman.standardised_innovations_1872_to_1970.ljung_box_9_lags, 2);
});
