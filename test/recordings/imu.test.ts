// The pose filter on a real gyroscope, from the BROAD benchmark (Laidig, Caruso, Cereatti and Seel, 2021).
import {autoType, csvParse} from "d3";
import {expect, it} from "vitest";
import {correctPose, perAxis, predictPose} from "../../components/filters/pose.js";
import {zeroArray} from "../../components/math/matrix.js";
import {turnBetween, turned} from "../../components/math/quaternion.js";
import {seededRandom} from "../../components/math/random.js";
import {rootMeanSquare} from "../../components/math/statistics.js";
import {norm, scaled, sequence} from "../../components/math/vector.js";
import {readRecording} from "../support/recordings.js";

const [DT, SIGMA] = [0.0035, (2 * Math.PI) / 180];
// Far above the gyroscope's noise at rest, to cover its errors of scale and timing in motion.
const NOISE = {gyro: 0.1, position: 0, bias: 1e-4};

it.each(["slow", "fast"])("beats the gyroscope and the corrections alone on the %s rotation", (speed) => {
  const rows = csvParse(readRecording(`imu-mocap-${speed}-rotation.csv`), autoType);
  const truths = rows.map(({qx, qy, qz, qw}) => [qx, qy, qz, qw]);
  const random = seededRandom(1);
  const errors = {filter: [], gyroscope: [], corrections: []};
  const score = (name, q, k) => errors[name].push(norm(turnBetween(q, truths[k])));
  let belief = {q: truths[0], x: zeroArray(9), P: perAxis([SIGMA ** 2, 1, 0.01 ** 2])};
  let integrated = truths[0];

  for (let k = 1; k < rows.length; k++) {
    const gyro = [rows[k].gx, rows[k].gy, rows[k].gz];
    integrated = turned(integrated, scaled(gyro, DT));
    belief = predictPose(belief, gyro, DT, NOISE);
    if (Math.floor(10 * k * DT) > Math.floor(10 * (k - 1) * DT)) {
      const seen = {
        q: turned(
          truths[k],
          sequence(3, () => SIGMA * random.normal()),
        ),
        position: [0, 0, 0],
      };
      belief = correctPose(belief, seen, perAxis([SIGMA ** 2, 1])).belief;
      // Scored only while fresh, which is the kindest reading for them.
      score("corrections", seen.q, k);
    }
    score("gyroscope", integrated, k);
    score("filter", belief.q, k);
  }
  const [filter, gyroscope, corrections] = Object.values(errors).map(
    (angles) => (180 / Math.PI) * rootMeanSquare(angles),
  );
  expect(gyroscope).toBeCloseTo({slow: 5.95, fast: 5.89}[speed], 1);
  expect(filter).toBeLessThan(Math.min(gyroscope, corrections));
});
