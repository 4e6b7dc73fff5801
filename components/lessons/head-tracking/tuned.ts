import {turnBetween} from "../../math/quaternion.js";
import {quaternionOf} from "../../models/head-camera.js";
import {scoringVariance, start, type Design, type Moment, type Shot} from "./experiment.js";
import {factorInto, N, SPIN, TURN, VELOCITY, whitenInto} from "./kernels.js";
import {extendedStep, multiplicativeStepInPlace, quaternionIn, unscentedStep, type Workspace} from "./tuned-bases.js";
import {normalisersInPlace} from "./tuned-normalisers.js";

// A twin of `follow` for the figures that average many flights. It works in place, and skips the models' zeros.

export type Score = Pick<Moment, "nees" | "tangentNees">;

const [scoredP, root] = [new Float64Array(N * N), new Float64Array(N * N)];
const [error, white] = [new Float64Array(N), new Float64Array(N)];
const [radial, along] = [new Float64Array(N), new Float64Array(N)];

const blockNees = (from: number, to: number): number =>
  factorInto(root, scoredP, from, to) ? whitenInto(white, root, error, from, to) : NaN;

function score({x, P}: Workspace, {truth}: Shot, {variant}: Design): Score {
  scoredP.set(P);
  for (let i = 0; i < N; i++) error[i] = truth[i] - x[i];
  const added = scoringVariance(variant);
  for (let i = TURN; i < VELOCITY; i++) {
    scoredP[i * (N + 1)] += added;
    radial[i] = x[i];
  }
  if (variant === "multiplicative") {
    error.set(turnBetween(quaternionIn(x), quaternionOf(truth)), TURN);
    error[TURN + 3] = 0;
  }
  const orientation = blockNees(TURN, VELOCITY);
  const velocity = blockNees(VELOCITY, SPIN);
  const spin = blockNees(SPIN, N);
  const whole = blockNees(0, N);
  // The position comes first, so whitening the whole has whitened it too.
  const nees = [whole, white[0] ** 2 + white[1] ** 2 + white[2] ** 2, orientation, velocity, spin];
  if (variant === "multiplicative") return {nees, tangentNees: whole};
  const squares = whitenInto(along, root, radial, TURN, N);
  let shared = 0;
  for (let i = TURN; i < N; i++) shared += white[i] * along[i];
  return {nees, tangentNees: whole - shared ** 2 / squares};
}

function startInPlace(design: Design): Workspace {
  const first = start(design);
  const [x, P] = [Float64Array.from(first.x), Float64Array.from(first.P.data)];
  if (design.variant === "multiplicative") {
    // The first P is diagonal and the first q is no turn, so the small turn is twice q's x, y and z.
    for (let i = TURN; i < TURN + 3; i++) P[i * (N + 1)] *= 4;
    P[(TURN + 3) * (N + 1)] = 1;
  }
  return {x, P};
}

/** Undefined if P loses a direction to rounding. The plain steps, which keep more digits, must then decide. */
export function followTuned(shots: readonly Shot[], design: Design): Score[] | undefined {
  const {variant, base, passes, reset} = design;
  const belief = startInPlace(design);
  const scores: Score[] = [];
  for (const shot of shots) {
    if (variant === "multiplicative") multiplicativeStepInPlace(belief, shot, passes, reset);
    else {
      if (base === "ekf") extendedStep(belief, shot, passes, false);
      else unscentedStep(belief, shot);
      normalisersInPlace[variant](belief);
    }
    const latest = score(belief, shot, design);
    if (!latest.nees.every(Number.isFinite)) return undefined;
    scores.push(latest);
  }
  return scores;
}
