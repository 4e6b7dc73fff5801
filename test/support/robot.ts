import * as K from "../../components/library/index.js";
import {wrapAngle} from "../../components/math/space.js";

export const BEACON = [4, 3];

export const robot = {
  space: K.withAngles(2),
  f: ([x, y, heading], {dt, u: [speed, turn]}) => [
    x + speed * dt * Math.cos(heading),
    y + speed * dt * Math.sin(heading),
    heading + turn * dt,
  ],
  Q: ({dt}) => K.diagonal([0.01 * dt, 0.01 * dt, 0.004 * dt]),
  sensors: {
    gps: {
      H: [
        [1, 0, 0],
        [0, 1, 0],
      ],
      R: K.diagonal([0.25, 0.25]),
    },
    compass: {h: ([, , heading]) => [heading], R: [[0.01]], space: K.withAngles(0)},
    beacon: {
      h: ([x, y, heading]) => [
        Math.hypot(BEACON[0] - x, BEACON[1] - y),
        Math.atan2(BEACON[1] - y, BEACON[0] - x) - heading,
      ],
      R: [
        [0.04, 0.005],
        [0.005, 0.01],
      ],
      space: K.withAngles(1),
    },
  },
};

export const robotStart = {t: 0, x: [0, 0, 3], P: K.diagonal([0.25, 0.25, 0.04])};

/** Circles through the heading's seam. Every event has a time of its own, and the truth at that time. */
export function drive(seed, count) {
  const random = K.seededRandom(seed);
  const noisy = (x, covariance) =>
    K.apply(K.cholesky(covariance), x.map(random.normal)).map((noise, i) => x[i] + noise);
  let [truth, u] = [noisy(robotStart.x, robotStart.P), [0, 0]];
  return Array.from({length: count}, (_, k) => {
    const [t, dt] = [(k + 1) / 8, 1 / 8];
    truth = noisy(robot.f(truth, {dt, u}), robot.Q({dt}));
    const sensor = [undefined, "gps", "compass", "beacon"][k % 4];
    if (!sensor) return {t, u: (u = [1 + 0.2 * random.normal(), 0.5]), truth};
    const {h = (x) => x.slice(0, 2), R} = robot.sensors[sensor];
    const z = noisy(h(truth), R).map((value, i, all) =>
      sensor !== "gps" && i === all.length - 1 ? wrapAngle(value) : value,
    );
    return {t, sensor, z: k % 12 === 7 ? [null, z[1]] : z, truth};
  });
}

export const feed = (tracker, {t, u, sensor, z, R}) => (u ? tracker.input(t, u) : tracker.observe(sensor, t, z, {R}));
