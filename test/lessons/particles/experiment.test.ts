// What the lesson says, checked on the runs that it shows.
import {describe, expect, it} from "vitest";
import {defaults} from "../../../components/kit/parameters/parameters.js";
import * as particles from "../../../components/lessons/particles/experiment.js";
import {mean, sum} from "../../../components/math/statistics.js";
import {sequence} from "../../../components/math/vector.js";

describe("the train", () => {
  const standard = defaults(particles.parameters);
  const onTheLeft = ({states, weights}) => sum(weights.filter((_, i) => states[i][0] < 0));

  it("has two peaks while it waits, on which grid and particles agree, and then one", () => {
    const grids = particles.runGrid(standard).map(({posterior}) => particles.shareOnTheLeft(posterior));
    const {steps} = particles.runParticles({...standard, count: 5000});
    const waiting = particles.WAITS - 1;
    expect(Math.abs(grids[waiting] - 0.5)).toBeLessThan(0.3);
    expect(Math.abs(onTheLeft(steps[waiting].kept) - grids[waiting])).toBeLessThan(0.06);
    expect(grids[waiting + 4]).toBeGreaterThan(0.99);
  });

  it.each([1, 3])("keeps the share of its particles that theory gives in %d dimensions", (dimension) => {
    const share = (seed) =>
      particles.measureCurse({params: {...standard, seed}, dimension}).effective / standard.budget;
    // E[w]² / E[w²] for one coordinate, averaged over the readings.
    expect(mean(sequence(200, share)) / (0.6 / Math.sqrt(17 / 9)) ** dimension).toBeCloseTo(1, 1);
  });

  it("wastes nearly every particle in fifteen dimensions", () =>
    expect(particles.measureCurse({params: standard, dimension: 15}).effective).toBeLessThan(3));
});
