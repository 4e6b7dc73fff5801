import {correct, predictCovariance} from "../filters/kalman.js";
import {USUAL_SET} from "../filters/point-sets.js";
import type {LinearisedStep} from "../filters/root-smoother.js";
import {needsRoots} from "../filters/square-root.js";
import {ArgumentError} from "../math/errors.js";
import {fitOf, moved, type Gaussian} from "../math/gaussian.js";
import {apply, diagonalOf, entry, identity, type Matrix} from "../math/matrix.js";
import {isThin} from "../math/roots.js";
import {euclidean, sizesAt, wrap} from "../math/space.js";
import type {LinearProcess, LinearSensor} from "../math/state-space.js";
import type {Vector} from "../math/vector.js";
import * as curved from "./curved-steps.js";
import {FastCorrection, FastPrediction, LinearReader, WholeStep} from "./fast-steps.js";
import type {Filter, Knowledge} from "./filter.js";
import {Groups, type Kernel} from "./kernels.js";
import {LinearForm} from "./linear-form.js";
import type {Moment, Options} from "./model.js";
import type {CurvedStep, Motion} from "./motion.js";
import type {Sensor} from "./sensors.js";
import {Slot} from "./slot.js";
import type {Widening} from "./widening.js";

/** What is kept for each sensor. */
interface Channel {
  readonly fast: FastCorrection;
  readonly reader: LinearReader;
  readonly whole: WholeStep;
  innovation: Float64Array;
}

/** A whole step that is ready to be taken again. */
interface Repeat {
  channel: Channel;
  dt: number;
  kernel: Kernel;
  numbers: Float64Array;
  hasInput: boolean;
}

const NOTHING = new Float64Array(0);

/** One filter for one model. It takes the generated code where that applies, and the plain steps everywhere else. */
export class SingleFilter implements Filter {
  squaredDistance = 0;
  logLikelihood = 0;
  components = 0;
  innovation: Float64Array = NOTHING;
  /** What the latest correction adds to the mean, in its first entries. */
  change: Float64Array = NOTHING;
  /** True if the latest step was too much for a covariance's entries, so that only square roots can smooth it. */
  isDelicate = false;
  isCorrected = false;
  readonly groups: Groups;
  state: Slot;
  /** What the latest step corrected. It is one of the other slots. */
  prior: Slot;

  private moved: Slot;
  private corrected: Slot;
  private widened: Slot;
  private unwidened: Slot;
  private readonly prediction: FastPrediction;
  private readonly corrections: Channel[] = [];
  private readonly form = new LinearForm();
  private repeat?: Repeat = undefined;

  constructor(
    private readonly motion: Motion,
    start: Gaussian,
    private readonly options: Options,
  ) {
    const slot = (): Slot => new Slot(start.P.rows, start.x.length, start.space);
    this.state = this.prior = this.unwidened = slot();
    this.moved = slot();
    this.corrected = slot();
    this.widened = slot();
    this.groups = new Groups(start.P.rows);
    this.prediction = new FastPrediction(start.P.rows, this.groups);
    this.put(this.state, start);
  }

  /** `instead` stands in for the filter's own belief, as when modes are mixed. */
  predict(now: Moment, instead?: Gaussian): void {
    const from = instead ? this.put(this.widened, instead) : this.state;
    this.repeat = this.form.tangent = this.form.pointsMotion = this.form.extra = undefined;
    this.isDelicate = from.thin !== undefined;
    this.prior = this.unwidened = now.dt > 0 ? this.moved : from;
    if (!(now.dt > 0)) return;
    if (this.motion.linear) this.predictLinear(from, this.motion.linear(now, from), now.u);
    else this.predictCurved(from, now, this.motion.curved);
    this.moved.settle();
  }

  private predictLinear(from: Slot, process: LinearProcess, u: Vector): void {
    const {A, B} = process;
    const {data, at} = this.moved;
    if (!this.carry(from, process)) this.moved.setMean(apply(A, from.mean()));
    if (!B || u.length === 0) return;
    if (u.length !== B.cols) throw new ArgumentError("u", `must have length ${B.cols} to fit B, not ${u.length}`);
    for (let i = 0; i < B.rows; i++) for (let k = 0; k < B.cols; k++) data[at + i] += entry(B, i, k) * u[k];
  }

  private predictCurved(from: Slot, now: Moment, stepFrom: (belief: Gaussian, now: Moment) => CurvedStep): void {
    const belief = from.belief();
    const step = stepFrom(belief, now);
    if (this.options.method === "ukf") {
      const {prior, motion} = curved.predictUnscented(belief, step, this.options.set ?? USUAL_SET);
      this.put(this.moved, prior);
      this.form.pointsMotion = motion;
      this.isDelicate ||= this.moved.thin !== undefined;
      return;
    }
    const x = step.f(belief.x);
    this.carry(from, {A: step.A(), Q: step.Q});
    this.moved.setMean(x);
  }

  /** P = A P Aᵀ + Q. True if the generated code did it, which also writes A x. */
  private carry(from: Slot, process: LinearProcess): boolean {
    const {A, Q} = (this.form.tangent = process);
    if (!this.options.plain && this.prediction.run(from, this.moved, A, Q)) return true;
    this.groups.link(A);
    this.putCovariance(this.moved, predictCovariance(from.covariance(), A, Q));
    this.isDelicate ||= this.moved.thin !== undefined;
    return false;
  }

  correct(sensor: Sensor, z: Float64Array, given: Matrix | undefined, now: Moment): void {
    const R = given ?? sensor.R?.(now, this.prior);
    if (!R) throw new ArgumentError("R", "is missing from both the sensor and the reading");
    const channel = (this.corrections[sensor.index] ??= {
      fast: new FastCorrection(this.prior.states, this.groups),
      reader: new LinearReader(),
      whole: new WholeStep(),
      innovation: NOTHING,
    });
    if (channel.innovation.length !== R.rows) channel.innovation = new Float64Array(R.rows);
    this.innovation = channel.innovation;
    this.form.R = R;
    this.repeat = this.form.H = this.form.plain = undefined;

    const H = sensor.H
      ? this.readLinear(sensor, sensor.H(now, this.prior), z, channel.reader)
      : this.readCurved(sensor, z, R, now);
    if (!H) return;
    this.form.H = H;
    if (!this.options.plain && channel.fast.run(this.prior, this.corrected, H, R, this.innovation))
      this.takeFast(channel.fast);
    else this.takePlain(this.correctPlainly());
  }

  predictAndCorrect({index, steady}: Sensor, z: Float64Array, now: Moment): boolean {
    const {state, moved, corrected, motion} = this;
    const channel = this.corrections[index];
    if (!steady || !channel || !motion.isSteady || !(now.dt > 0) || state.thin || state.space) return false;
    const {fast, innovation} = channel;
    // Most often the step is the same as the last, and then all that describes it stands.
    let same = this.repeat;
    if (same?.channel !== channel || same.dt !== now.dt)
      same = this.prepareWhole(channel, steady, motion.linear(now, state), now.dt);
    if (!same || z.length !== innovation.length || (same.hasInput && now.u.length > 0)) return false;
    const {results} = fast;
    if (!same.kernel(state.data, moved.data, corrected.data, same.numbers, fast.numbers, z, innovation, results))
      return false;
    this.prior = this.unwidened = moved;
    moved.thin = corrected.thin = undefined;
    this.squaredDistance = results[state.states];
    this.logLikelihood = fitOf(this.squaredDistance, Math.log(results[state.states + 1]), z.length).logLikelihood;
    return true;
  }

  private prepareWhole(channel: Channel, {H, R}: LinearSensor, process: LinearProcess, dt: number): Repeat | undefined {
    if (!channel.fast.holds(H, R) || channel.innovation.length !== H.rows) return undefined;
    const numbers = this.prediction.numbersOf(process.A, process.Q);
    const kernel = channel.whole.current(this.prediction, channel.fast);
    this.form.pointsMotion = this.form.extra = this.form.plain = undefined;
    this.isDelicate = false;
    this.form.tangent = process;
    this.form.H = H;
    this.form.R = R;
    this.innovation = channel.innovation;
    this.change = channel.fast.results;
    this.components = H.rows;
    if (!kernel) return (this.repeat = undefined);
    // Rounding makes even steps differ, so this is often rewritten, and a new one each time would be felt.
    const repeat = (this.repeat ??= {channel, dt, kernel, numbers, hasInput: false});
    repeat.channel = channel;
    repeat.dt = dt;
    repeat.kernel = kernel;
    repeat.numbers = numbers;
    repeat.hasInput = process.B !== undefined;
    return repeat;
  }

  private readLinear({space}: Sensor, H: Matrix, z: Float64Array, reader: LinearReader): Matrix {
    if (z.length !== H.rows) throw new ArgumentError("z", `must have length ${H.rows}, not ${z.length}`);
    this.checkNoise(H.rows);
    this.components = reader.subtract(z, H, this.prior, this.innovation);
    if (space === euclidean) return H;
    const {periods} = space;
    if (periods) for (let i = 0; i < periods.length; i++) this.innovation[i] = wrap(this.innovation[i], periods[i]);
    else this.innovation.set(curved.innovationOf(space, Array.from(z), apply(H, this.prior.mean())));
    return H;
  }

  /** Gives H if one tangent is all that the method needs. Otherwise it makes the correction itself. */
  private readCurved(given: Sensor, reading: Float64Array, R: Matrix, now: Moment): Matrix | undefined {
    const [prior, z, {method, maxPasses = 20, set = USUAL_SET}] = [
      this.prior.belief(),
      Array.from(reading),
      this.options,
    ];
    const sensor = curved.curvedSensor(given, prior, now, R.rows);
    const innovation = curved.innovationOf(sensor.space, z, sensor.h(prior.x));
    this.checkNoise(sizesAt(z, sensor.space).length);
    this.innovation.set(innovation);
    const present = innovation.flatMap((value, i) => (Number.isNaN(value) ? [] : [i]));
    this.components = present.length;
    if ((method !== "ukf" && method !== "iekf") || this.components === 0) return sensor.H(prior.x);

    const part = curved.presentOnly(sensor, z, R, prior, present);
    const result =
      method === "ukf" ? curved.correctUnscented(prior, part, set) : curved.correctIterated(prior, part, maxPasses);
    if (method === "ukf") present.forEach((i, k) => (this.innovation[i] = result.correction.innovation[k]));
    this.takePlain(result, part.R);
    return undefined;
  }

  private checkNoise(size: number): void {
    const {length} = this.innovation;
    if (length !== size) throw new ArgumentError("R", `must be ${size}×${size}, not ${length}×${length}`);
  }

  private correctPlainly(): curved.Linearised {
    const {innovation, ...sensor} = this.form.reading(this.innovation);
    return {correction: correct(this.prior.belief(), innovation, sensor), sensor: () => sensor};
  }

  private takeFast({results, logSize}: FastCorrection): void {
    const {prior, corrected} = this;
    const n = prior.states;
    this.change = results;
    this.squaredDistance = results[n];
    this.logLikelihood = fitOf(results[n], logSize, this.components).logLikelihood;
    if (prior.space && !prior.space.periods) {
      this.put(corrected, moved(prior.belief(), Array.from(results.subarray(0, n)), corrected.covariance()));
    } else {
      for (let i = 0, at = prior.at, from = prior.data, to = corrected.data; i < n; i++)
        to[at + i] = from[at + i] + results[i];
      corrected.settle();
    }
  }

  private takePlain(result: curved.Linearised, R = result.sensor().R): void {
    const {posterior, K, S, innovation, squaredDistance, logLikelihood} = result.correction;
    this.put(this.corrected, posterior).settle();
    this.form.plain = result;
    this.change = Float64Array.from(apply(K, innovation));
    this.squaredDistance = squaredDistance;
    this.logLikelihood = logLikelihood;
    this.isDelicate ||= needsRoots(posterior.P, S, R) || isThin(R) || diagonalOf(R).includes(0);
  }

  widen(widening: Widening): void {
    const base = this.unwidened.belief();
    this.form.extra = widening(base.P, this.form.reading(this.innovation).H);
    this.prior = this.put(this.widened, {
      ...base,
      P: predictCovariance(base.P, identity(base.P.rows), this.form.extra),
    });
  }

  commit(isCorrected: boolean): void {
    const {state, prior} = this;
    this.isCorrected = isCorrected;
    if (isCorrected) {
      this.state = this.corrected;
      this.corrected = state;
    } else if (prior === this.moved) {
      this.state = prior;
      this.moved = state;
    }
  }

  lastMotion(): LinearProcess | undefined {
    const motion = this.form.motion();
    if (motion && !this.form.tangent) this.groups.link(motion.A);
    return motion;
  }

  lastStep(): LinearisedStep {
    const change = Array.from(this.change.subarray(0, this.state.states));
    return {
      motion: this.lastMotion(),
      reading: this.isCorrected ? {...this.form.reading(this.innovation), change} : undefined,
    };
  }

  /** The variance that the latest correction expected of one component of its innovation. */
  innovationVariance(i: number): number {
    return this.form.variance(i, this.innovation, this.prior);
  }

  predicted(): Gaussian {
    return this.prior.belief();
  }

  believed(): Gaussian {
    return this.state.belief();
  }

  knowledge(): Knowledge {
    return {beliefs: [this.state.belief()], logProbabilities: [0]};
  }

  restore({beliefs}: Knowledge): void {
    this.repeat = undefined;
    this.prior = this.put(this.state, beliefs[0]);
  }

  private put(slot: Slot, {x, P}: Gaussian): Slot {
    slot.setMean(x);
    this.putCovariance(slot, P);
    return slot;
  }

  private putCovariance(slot: Slot, P: Matrix): void {
    slot.setCovariance(P);
    this.groups.link(P);
  }
}
