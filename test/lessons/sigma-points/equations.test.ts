// The lesson's equations, typed in as they are printed, against the filters.
import {it} from "vitest";
import {julierSet} from "../../../components/filters/point-sets.js";
import {unscentedCorrect, unscentedPredict} from "../../../components/filters/unscented.js";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {runAngleMean} from "../../../components/lessons/sigma-points/angle-mean.js";
import {parameters} from "../../../components/lessons/sigma-points/experiment.js";
import {fromNormal} from "../../../components/math/gaussian.js";
import {scalar} from "../../../components/math/matrix.js";
import {withAngles} from "../../../components/math/space.js";
import {dot} from "../../../components/math/vector.js";
import {expectClose, expectSameBelief} from "../../support/numeric.js";

const options = {set: julierSet(2)};
const weights = [2 / 3, 1 / 6, 1 / 6];
const pointsOf = (mean, variance) => [0, 1, -1].map((side) => mean + side * Math.sqrt(3 * variance));
const weighted = (a, b) => weights.reduce((total, weight, i) => total + weight * a[i] * b[i], 0);
const wrap = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

it("predicts the mean of f, which is not f of the mean", () => {
  const predicted = unscentedPredict(fromNormal({mean: 3, variance: 4}), {f: ([x]) => [x ** 2], Q: scalar(5)}, options);
  expectSameBelief(predicted, {x: [9 + 4], P: [4 * 9 * 4 + 2 * 16 + 5]});
});

it("takes a whole step across ±π as the lesson's equations do", () => {
  const [f, h] = [(x) => wrap(x + 0.2 + 0.3 * Math.sin(x)), (x) => wrap(x + 0.1 * Math.cos(x))];
  const [Q, R, z] = [0.01, 0.04, -2.9];
  const moments = (angles) => {
    const offsets = angles.map((angle) => wrap(angle - angles[0]));
    const mean = wrap(angles[0] + dot(weights, offsets));
    return [mean, angles.map((angle) => wrap(angle - mean))];
  };
  const [prediction, moved] = moments(pointsOf(2.8, 0.09).map(f));
  const P = weighted(moved, moved) + Q;
  const fresh = pointsOf(prediction, P);
  const [expected, residuals] = moments(fresh.map(h));
  const S = weighted(residuals, residuals) + R;
  const K = weighted(moments(fresh)[1], residuals) / S;

  const space = withAngles(0);
  const start = fromNormal({mean: 2.8, variance: 0.09});
  const prior = unscentedPredict(start, {f: ([x]) => [f(x)], Q: scalar(Q), space}, options);
  const sensor = {h: ([x]) => [h(x)], R: scalar(R), space};
  const {posterior} = unscentedCorrect(prior, [z], sensor, options);
  expectSameBelief(prior, {x: [prediction], P: [P]});
  expectSameBelief(posterior, {x: [wrap(prediction + K * wrap(z - expected))], P: [P - K * S * K]});
});

it.each([
  [3, 0.25, -1],
  [-2.2, 0.8, 1],
  [1, 0.25, 0],
])("averages a heading of %d ± %d, where plain numbers are out by %d sixths of a turn", (heading, spread, sixths) => {
  const {plain, wrapped} = runAngleMean({...defaults(parameters), heading, sigmaHeading: spread});
  expectClose([wrapped.mean, wrapped.variance], [heading, spread ** 2]);
  expectClose(plain.mean, heading + (sixths * Math.PI) / 3);
});
