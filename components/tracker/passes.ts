import * as roots from "../filters/root-smoother.js";
import {ArgumentError} from "../math/errors.js";
import {moved, type Gaussian} from "../math/gaussian.js";
import type {Matrix} from "../math/matrix.js";
import {BackwardStep} from "./backward-step.js";
import {SingleFilter} from "./single-filter.js";
import {Slot} from "./slot.js";
import type {Snapshot, Stepper} from "./stepper.js";

// A whole record, forwards and then backwards. The smoother needs every step again, last first. It reruns the filter a
// block at a time, so that memory does not grow with the steps. Both passes yield how far they have come.

const BLOCK = 256;

/** Takes the stepper through event k. It is asked more than once, and must do the same each time. */
export type Apply = (k: number) => void;

export class Passes {
  /** How many events the forward pass has got through. */
  length = 0;
  private readonly blocks: {readonly before: Snapshot; isDelicate: boolean}[] = [];

  constructor(
    private readonly stepper: Stepper,
    private readonly apply: Apply,
  ) {}

  /** If an event or a visit throws, the record ends just before it, and can still be smoothed. */
  *forward(count: number, visit: (k: number) => void): Generator<number> {
    while (this.length < count) {
      this.forwardBlock(Math.min(this.length + BLOCK, count), visit);
      yield this.length;
    }
  }

  private forwardBlock(end: number, visit: (k: number) => void): void {
    const block = {before: this.stepper.snapshot(), isDelicate: false};
    this.blocks.push(block);
    for (; this.length < end; this.length++) {
      this.apply(this.length);
      visit(this.length);
      block.isDelicate ||= (this.stepper.filter as Partial<SingleFilter>).isDelicate === true;
    }
  }

  /** Visits the smoothed beliefs, last first. The slot is overwritten after each. */
  *backward(visit: (k: number, smoothed: Slot) => void): Generator<number> {
    const {filter} = this.stepper;
    if (!(filter instanceof SingleFilter))
      throw new ArgumentError("smooth", "needs a model with one process, and not modes");
    const smoother = new BlockSmoother(this.stepper, filter, this.apply, visit);
    const span = (b: number): Block => ({
      ...this.blocks[b],
      from: b * BLOCK,
      to: Math.min((b + 1) * BLOCK, this.length),
    });
    for (let last = Math.ceil(this.length / BLOCK) - 1; last >= 0; last--) {
      if (!this.blocks[last].isDelicate) {
        smoother.byGains(span(last));
        yield last * BLOCK;
        continue;
      }
      const run = [span(last)];
      while (last > 0 && this.blocks[last - 1].isDelicate) run.push(span(--last));
      yield* smoother.byRoots(run.reverse());
    }
  }
}

interface Block {
  readonly before: Snapshot;
  readonly from: number;
  readonly to: number;
}

/** Each method starts from the smoothed belief at the end of its stretch, and leaves the one just before its start. */
class BlockSmoother {
  private readonly later: BackwardStep;
  private hasLater = false;
  private readonly result: Slot;
  /** For the start of a block and each of its steps: the filtered belief, the predicted one, and the correction. */
  private readonly store: Float64Array;
  private readonly motions: ({A: Matrix; Q: Matrix} | undefined)[] = [];

  constructor(
    private readonly stepper: Stepper,
    private readonly filter: SingleFilter,
    private readonly apply: Apply,
    private readonly visit: (k: number, smoothed: Slot) => void,
  ) {
    const {states, entries, space, data} = filter.state;
    this.later = new BackwardStep(states);
    this.result = new Slot(states, entries, space);
    this.store = new Float64Array((BLOCK + 1) * (2 * data.length + states));
  }

  byGains({before, from, to}: Block): void {
    const {filter, store, later, motions} = this;
    const [n, size] = [filter.state.states, filter.state.data.length];
    const stride = 2 * size + n;
    this.stepper.restore(before);
    store.set(filter.state.data);
    for (let k = from, at = stride; k < to; k++, at += stride) {
      this.apply(k);
      const {state, prior, change, isCorrected} = filter;
      for (let i = 0; i < size; i++) {
        store[at + i] = state.data[i];
        store[at + size + i] = prior.data[i];
      }
      for (let i = 0; i < n; i++) store[at + 2 * size + i] = isCorrected ? change[i] : 0;
      motions[k - from] = filter.lastMotion();
    }
    if (!this.hasLater) later.P.set(filter.state.data.subarray(0, n * n));
    this.hasLater = true;
    for (let k = to - 1, at = (to - from) * stride; k >= from; k--, at -= stride) {
      this.visit(k, this.revised(at));
      for (let i = 0; i < n; i++) later.step[i] += store[at + 2 * size + i];
      const motion = motions[k - from];
      if (motion) later.run(filter.groups.lists, store, at - stride, at + size, motion);
    }
  }

  private revised(filtered: number): Slot {
    const {result, store, later} = this;
    const {data, at, entries} = result;
    for (let i = 0; i < at; i++) data[i] = later.P[i];
    for (let i = 0; i < entries; i++) data[at + i] = store[filtered + at + i] + (result.space ? 0 : later.step[i]);
    result.thin = undefined;
    return result.space ? this.fill(moved(result.belief(), Array.from(later.step), result.covariance())) : result;
  }

  private fill({x, P}: Gaussian): Slot {
    this.result.setMean(x);
    this.result.setCovariance(P);
    return this.result;
  }

  /** Consecutive blocks share one chain of roots, since a covariance could not carry it from one to the next. */
  *byRoots(blocks: readonly Block[]): Generator<number> {
    const starts = [roots.rootedAt(blocks[0].before.beliefs[0].P)];
    for (const block of blocks.slice(0, -1)) {
      starts.push(this.links(block, starts[starts.length - 1]).at(-1)?.link as roots.Rooted);
      yield blocks[blocks.length - 1].to;
    }
    let hindsight: roots.Hindsight | undefined;
    for (let b = blocks.length - 1; b >= 0; b--) {
      const links = this.links(blocks[b], starts[b]);
      hindsight ??= this.hindsightAt(links[links.length - 1].link);
      for (let i = links.length - 1; i >= 0; i--) {
        const {step, P} = roots.revision(links[i].link, hindsight);
        this.visit(blocks[b].from + i, this.fill(moved(links[i].filtered, step, P)));
        hindsight = roots.linkBackward(links[i].link, hindsight);
      }
      yield blocks[b].from;
    }
    const {step, P} = roots.revision(starts[0], hindsight as roots.Hindsight);
    this.later.step.set(step);
    this.later.P.set(P.data);
    this.hasLater = true;
  }

  private links({before, from, to}: Block, start: roots.Rooted): {link: roots.Link; filtered: Gaussian}[] {
    this.stepper.restore(before);
    const links: {link: roots.Link; filtered: Gaussian}[] = [];
    for (let k = from; k < to; k++) {
      this.apply(k);
      links.push({
        link: roots.linkForward(links.at(-1)?.link ?? start, this.filter.lastStep()),
        filtered: this.filter.state.belief(),
      });
    }
    return links;
  }

  private hindsightAt(rooted: roots.Rooted): roots.Hindsight {
    if (!this.hasLater) return roots.noHindsight(rooted);
    this.result.data.set(this.later.P);
    this.result.thin = undefined;
    return roots.hindsightFrom(rooted, Array.from(this.later.step), this.result.covariance());
  }
}
