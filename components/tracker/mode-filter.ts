import {interact} from "../filters/model-bank.js";
import {ArgumentError} from "../math/errors.js";
import {merge, within, type Gaussian} from "../math/gaussian.js";
import type {Matrix} from "../math/matrix.js";
import {indexOfLargest, logSum} from "../math/statistics.js";
import type {Vector} from "../math/vector.js";
import type {Believed, Filter, Knowledge} from "./filter.js";
import type {Moment} from "./model.js";
import type {Sensor} from "./sensors.js";
import type {SingleFilter} from "./single-filter.js";
import type {MatrixAt} from "./varying.js";
import type {Widening} from "./widening.js";

function blend(beliefs: readonly Gaussian[], logProbabilities: Vector): Believed {
  const probabilities = logProbabilities.map(Math.exp);
  const {x, P, space} = merge(beliefs, probabilities);
  return {...within(space, x, P), probabilities};
}

/** The interacting multiple model filter, over filters of any method. */
export class ModeFilter implements Filter {
  squaredDistance = 0;
  logLikelihood = 0;
  components = 0;
  innovation: Float64Array = new Float64Array(0);
  private before: Vector;
  private after: Vector;

  constructor(
    private readonly filters: readonly SingleFilter[],
    private readonly transition: MatrixAt,
    private logProbabilities: Vector,
  ) {
    this.before = this.after = logProbabilities;
  }

  predict(now: Moment): void {
    this.before = this.logProbabilities;
    if (!(now.dt > 0)) return this.filters.forEach((filter) => filter.predict(now));
    const {beliefs, logProbabilities} = this.knowledge();
    const transition = this.transition(now, {mean: () => blend(beliefs, logProbabilities).x});
    const mixed = interact({beliefs, evidence: {logProbabilities}}, transition);
    this.filters.forEach((filter, j) => filter.predict(now, mixed.beliefs[j]));
    this.before = mixed.evidence.logProbabilities;
  }

  /** The distance is the least of any mode's, so the gate refuses only what no mode can explain. */
  correct(sensor: Sensor, z: Float64Array, R: Matrix | undefined, now: Moment): void {
    const {filters, before} = this;
    for (const filter of filters) filter.correct(sensor, z, R, now);
    const logs = filters.map(({logLikelihood}, j) => before[j] + logLikelihood);
    this.logLikelihood = logSum(logs);
    if (!Number.isFinite(this.logLikelihood)) throw new ArgumentError("z", "is impossible under every mode");
    this.after = logs.map((log) => log - this.logLikelihood);
    this.squaredDistance = Math.min(
      ...filters.map((filter, j) => (before[j] > -Infinity ? filter.squaredDistance : Infinity)),
    );
    ({components: this.components, innovation: this.innovation} = filters[indexOfLargest(logs)]);
  }

  widen(widening: Widening): void {
    for (const filter of this.filters) filter.widen(widening);
  }

  commit(isCorrected: boolean): void {
    for (const filter of this.filters) filter.commit(isCorrected);
    this.logProbabilities = isCorrected ? this.after : this.before;
  }

  predicted(): Believed {
    return blend(
      this.filters.map((filter) => filter.predicted()),
      this.before,
    );
  }

  believed(): Believed {
    return blend(this.knowledge().beliefs, this.logProbabilities);
  }

  knowledge(): Knowledge {
    return {beliefs: this.filters.map(({state}) => state.belief()), logProbabilities: this.logProbabilities};
  }

  restore({beliefs, logProbabilities}: Knowledge): void {
    this.filters.forEach((filter, j) => filter.restore({beliefs: [beliefs[j]], logProbabilities: [0]}));
    this.logProbabilities = logProbabilities;
  }
}
