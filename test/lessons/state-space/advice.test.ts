// The lesson's advice, followed to the letter on problems other than its own.
import {it} from "vitest";
import {predict} from "../../../components/filters/kalman.js";
import {startUnderWay} from "../../../components/lessons/state-space/experiment.js";
import {sampleMoments} from "../../../components/math/gaussian.js";
import {diagonal} from "../../../components/math/matrix.js";
import {seededRandom} from "../../../components/math/random.js";
import {mean} from "../../../components/math/statistics.js";
import {minus, sequence} from "../../../components/math/vector.js";
import {trend} from "../../../components/models/line-motion.js";
import {simulateStates} from "../../../components/models/simulate.js";
import {expectClose, expectSameBelief} from "../../support/numeric.js";

it.each([0.1, 4])("starts from two readings %d s apart with no bias and an honest covariance", (dt) => {
  const [R, q, u] = [0.04, 0.5, 3];
  const random = seededRandom(1);
  const read = ([position]) => position + Math.sqrt(R) * random.normal();
  const errors = sequence(5000, () => {
    const [first, second] = simulateStates(trend(q, dt), [100, 7], 2, random, () => [u]);
    return minus(startUnderWay([read(first), read(second)], R, q, u, dt).x, second);
  });
  const [{x, P}, claimed] = [sampleMoments(errors), startUnderWay([0, 0], R, q, u, dt).P];
  expectClose(claimed, [R, R / dt, R / dt, (2 * R) / dt ** 2 + (q * dt) / 3]);
  expectClose(x[1] / Math.sqrt(claimed.data[3]), 0, 0.04);
  expectClose([P.data[0] / claimed.data[0], P.data[3] / claimed.data[3]], [1, 1], 0.06);
});

it("finds q as a squared change of velocity divided by its time", () => {
  const random = seededRandom(2);
  const changes = sequence(4000, () => simulateStates(trend(0.3, 2), [0, 0], 6, random).at(-1)[1]);
  expectClose(mean(changes.map((change) => change ** 2)) / 10 / 0.3, 1, 0.07);
});

it("predicts the same in two half steps as in one whole one", () => {
  const belief = {x: [1, 2], P: diagonal([3, 4])};
  const half = trend(0.7, 1.5);
  expectSameBelief(predict(predict(belief, half, [2]), half, [2]), predict(belief, trend(0.7, 3), [2]));
});
