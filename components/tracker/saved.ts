import {checkNumber, describe} from "../math/checks.js";
import {ArgumentError, located} from "../math/errors.js";
import {checkGaussian} from "../math/gaussian.js";
import {asFiniteMatrix, asGaussian, asVector, checkList, checkRecord} from "../math/given.js";
import {toRows, type Matrix} from "../math/matrix.js";
import type {Vector} from "../math/vector.js";
import {checkEvent, type CheckedEvent, type Event} from "./events.js";
import type {GateState} from "./gate.js";
import type {Entry} from "./history.js";
import type {Snapshot, Stepper} from "./stepper.js";

// A tracker's state as plain data that survives JSON, which has no NaN and no infinity.

const FORMAT = "kalman-lab-tracker";
const VERSION = 1;

interface SavedSnapshot {
  readonly t: number | null;
  readonly u: Vector;
  readonly beliefs: readonly {readonly x: Vector; readonly P: readonly Vector[]; readonly root?: readonly Vector[]}[];
  /** `null` stands for a probability of 0. */
  readonly logProbabilities: readonly (number | null)[];
  readonly gates: Readonly<Record<string, GateState>>;
  readonly logLikelihood: number | null;
}

export interface Saved {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly present: SavedSnapshot;
  readonly history: readonly {readonly event: Event; readonly before: SavedSnapshot}[];
}

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

function writeSnapshot({sensors}: Stepper, snapshot: Snapshot): SavedSnapshot {
  return {
    t: finite(snapshot.t),
    u: snapshot.u.slice(),
    beliefs: snapshot.beliefs.map(({x, P}) => ({x: x.slice(), P: toRows(P), ...(P.root && {root: toRows(P.root)})})),
    logProbabilities: snapshot.logProbabilities.map(finite),
    gates: Object.fromEntries(sensors.map(({name}, i) => [name, {...snapshot.gates[i]}])),
    logLikelihood: finite(snapshot.logLikelihood),
  };
}

function writeEvent({t, u, reading}: CheckedEvent): Event {
  const read = reading && {sensor: reading.sensor.name, z: Array.from(reading.z, finite)};
  return {t, ...(u && {u: u.slice()}), ...read, ...(reading?.R && {R: toRows(reading.R)})};
}

export function writeSaved(stepper: Stepper, entries: readonly Entry[]): Saved {
  return {
    format: FORMAT,
    version: VERSION,
    present: writeSnapshot(stepper, stepper.snapshot()),
    history: entries.map(({event, before}) => ({event: writeEvent(event), before: writeSnapshot(stepper, before)})),
  };
}

function readSnapshot(stepper: Stepper, saved: SavedSnapshot, modes: number): Snapshot {
  checkRecord("saved", saved, "a state");
  const [{x, space}, n] = [stepper.start, stepper.start.P.rows];
  checkList("beliefs", saved.beliefs);
  checkList("logProbabilities", saved.logProbabilities);
  if (saved.beliefs.length !== modes)
    throw new ArgumentError("saved", `is of a model with ${saved.beliefs.length} modes, and this one has ${modes}`);
  const logs = asVector(
    "logProbabilities",
    saved.logProbabilities.map((log) => log ?? 0),
    modes,
  );
  checkNumber("t", saved.t ?? 0);
  checkNumber("logLikelihood", saved.logLikelihood ?? 0);
  return {
    t: saved.t ?? NaN,
    u: asVector("u", saved.u).slice(),
    beliefs: saved.beliefs.map((given) => {
      const belief = asGaussian({x: asVector("x", given?.x, x.length).slice(), P: given.P}, space);
      const root: Matrix | undefined = given.root && asFiniteMatrix("root", given.root, n, n);
      checkGaussian(belief);
      return {...belief, P: root ? {...belief.P, root} : belief.P};
    }),
    logProbabilities: logs.map((log, j) => (saved.logProbabilities[j] === null ? -Infinity : log)),
    // A sensor that has been added since starts afresh.
    gates: stepper.sensors.map(({name}) => {
      const {refused, wary} = Object.hasOwn(saved.gates ?? {}, name) ? saved.gates[name] : {refused: 0, wary: 0};
      asVector("gates", [refused, wary]);
      return {refused, wary};
    }),
    logLikelihood: saved.logLikelihood ?? -Infinity,
  };
}

export function readSaved(stepper: Stepper, saved: Saved): {present: Snapshot; entries: Entry[]} {
  if (saved?.format !== FORMAT)
    throw new ArgumentError("saved", `must be what a tracker's save() gave, not ${describe(saved)}`);
  if (saved.version !== VERSION)
    throw new ArgumentError(
      "saved",
      `has version ${describe(saved.version)}, and this release reads only version ${VERSION}`,
    );
  const modes = stepper.snapshot().beliefs.length;
  return located("in the saved state", () => {
    checkList("history", saved.history);
    return {
      present: readSnapshot(stepper, saved.present, modes),
      entries: saved.history.map((entry) => ({
        event: checkEvent(stepper, entry?.event),
        before: readSnapshot(stepper, entry.before, modes),
      })),
    };
  });
}
