// What the lesson says, checked on the runs that it shows.
import {expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import {
  altimeterBatches,
  averageAltimeterErrors,
  sumAltimeterErrors,
} from "../../../components/lessons/noise/coloured-noise.js";
import * as noise from "../../../components/lessons/noise/experiment.js";
import {mean} from "../../../components/math/statistics.js";
import {expectClose} from "../../support/numeric.js";

const setting = (changes = {}) => ({...defaults(noise.parameters), ...changes});

it("may call noise white only if it is wider than the bandpass", () => {
  expectClose(noise.runBandpass(setting()).ratio, 1, 0.01);
  expect(noise.runBandpass(setting({bandpass: 5, bandwidth: 0.5})).ratio).toBeGreaterThan(2);
});

it("makes a white filter overconfident, and an augmented one honest and better", () => {
  const params = setting({runs: 400});
  const [white, augmented] = averageAltimeterErrors(altimeterBatches(params).map(sumAltimeterErrors), params).map(
    ({real, claimed}) => ({real: mean(real.slice(100)), claimed: mean(claimed.slice(100))}),
  );
  expect(white.real).toBeGreaterThan(2.5 * white.claimed);
  expectClose(augmented.real / augmented.claimed, 1, 0.08);
  expect(augmented.real).toBeLessThan(white.real);
});
