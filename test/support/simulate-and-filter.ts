import {filterSeries} from "../../components/filters/series.js";
import {apply} from "../../components/math/matrix.js";
import {sampler, seededRandom} from "../../components/math/random.js";
import {simulateStates} from "../../components/models/simulate.js";

/** Simulates the world of one model, and filters its readings with another. */
export function simulateAndFilter(world, model, steps, seed = 1) {
  const random = seededRandom(seed);
  const truths = simulateStates(world.process, sampler(world.start, random)(), steps, random);
  const {H, R} = world.sensor;
  const measurements = truths.map((truth, time) => ({
    time,
    z: sampler({x: apply(H, truth), P: R}, random)(),
    sensor: model.sensor,
  }));
  return {truths, steps: filterSeries(model.start, measurements, () => model.process)};
}
