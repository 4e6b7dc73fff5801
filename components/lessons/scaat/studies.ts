import {sampleMoments} from "../../math/gaussian.js";
import {trace} from "../../math/matrix.js";
import {powerSpectrum} from "../../math/spectrum.js";
import {mean} from "../../math/statistics.js";
import {sequence, type Vector} from "../../math/vector.js";
import {WALK_SECONDS, type Params} from "./experiment.js";
import {
  learnedBeacons,
  scoresOf,
  sightedNees,
  survey,
  type Method,
  type Race,
  type RunRace,
  type Score,
  type Stretch,
} from "./race.js";
import {RATE} from "./walk.js";

// The paper's figs. 4 to 9. Each study reports as it goes, with the share of the work that is done.

export type Study<Data> = (params: Params, run: RunRace, report: (data: Data, done: number) => void) => Promise<Data>;

/** Collinearity as the paper compares it, then SCAAT without and with autocalibration. */
const THREE: readonly Method[] = [10, "plain", "calibrated"];
export const CLOSE_UP = 300;
/** The edges of the classes of a beacon's error on the map, in millimetres. */
export const MAP_CLASSES = [0.75, 1.5];

const raceOf = ({seed}: Params, rest: Partial<Race>): Race => ({
  seed,
  walk: 0,
  seconds: WALK_SECONDS,
  pace: 1,
  methods: THREE,
  stretch: 10 * RATE,
  recorded: 0,
  ...rest,
});
const rounded = (values: Vector): Vector => values.map((value) => Number(value.toPrecision(4)));

export interface Snapshot {
  readonly seconds: number;
  /** One digit for each beacon: its class. */
  readonly classes: string;
  readonly path: readonly Vector[];
  readonly before: number;
  readonly now: number;
  readonly sighted: number;
  /** With autocalibration: the mean NEES of the pose so far, and of the sighted beacons now. */
  readonly poseNees: number;
  readonly beaconNees: number;
}

export interface Walk {
  readonly seconds: number;
  readonly scores: readonly Score[];
  /** The east coordinate in millimetres, from the start of the close-up: the truth, then each method. */
  readonly closeUp: readonly Vector[];
  /** For each method, rows of [hertz, mm/√Hz], from the recorded end of every stretch so far. */
  readonly spectra: readonly (readonly Vector[])[];
  readonly snapshots: readonly Snapshot[];
}

export const studyWalk: Study<Walk> = async (params, run, report) => {
  const snapshots: Snapshot[] = [];
  const powers: (readonly Vector[])[][] = THREE.map(() => []);
  function describe(stretch: Stretch): Walk {
    const truth = stretch.truths.slice(-CLOSE_UP).map(([x], _, all) => 1000 * (x - all[0][0]));
    const errors = stretch.errors.map((series) => series.map(([x]) => 1000 * x));
    return {
      seconds: stretch.k / RATE,
      scores: scoresOf(stretch),
      closeUp: [truth, ...errors.map((series) => series.slice(-CLOSE_UP).map((error, k) => truth[k] + error))].map(
        rounded,
      ),
      spectra: powers.map((all) =>
        all[0].map(([hertz], i) => rounded([hertz, Math.sqrt(mean(all.map((spectrum) => spectrum[i][1])))])),
      ),
      snapshots: [...snapshots],
    };
  }
  const race = raceOf(params, {pace: params.pace, together: params.together ? 10 : 1, recorded: 2048});
  const last = await run(race, (stretch) => {
    const {errors, ...totals} = survey(stretch, params.seed);
    const classes = errors.map((error) => MAP_CLASSES.filter((edge) => error > edge).length).join("");
    const honesty = {poseNees: scoresOf(stretch)[2].nees, beaconNees: sightedNees(stretch, params.seed)};
    snapshots.push({seconds: stretch.k / RATE, classes, path: stretch.path.map(rounded), ...totals, ...honesty});
    stretch.errors.forEach((series, i) =>
      powers[i].push(
        powerSpectrum(
          series.map(([x]) => 1000 * x),
          RATE,
          256,
        ),
      ),
    );
    report(describe(stretch), stretch.k / RATE / race.seconds);
  });
  return describe(last);
};

export const BATCH_SIZES = sequence(13, (i) => i + 3);
export const SHORT_WALK = 30;

/** Collinearity at each batch size, then the two kinds of SCAAT. */
export const studyBatches: Study<readonly Score[]> = async (params, run, report) => {
  const race = raceOf(params, {
    pace: params.pace,
    seconds: SHORT_WALK,
    stretch: 3 * RATE,
    methods: [...BATCH_SIZES, "plain", "calibrated"],
  });
  return scoresOf(await run(race, (stretch) => report(scoresOf(stretch), stretch.k / RATE / race.seconds)));
};

export const WALKS = ["a", "b", "c", "d", "e", "f", "g"];
export const WALKS_SECONDS = 60;

export interface Outcome {
  /** Collinearity, plain, calibrated, and calibrated again once a second pass has begun. */
  readonly rmse: Vector;
  readonly before: number;
  readonly after: number;
}

/** Null for a walk that has not begun. */
export const studyWalks: Study<readonly (Outcome | null)[]> = async (params, run, report) => {
  const outcomes: (Outcome | null)[] = WALKS.map(() => null);
  let stretchesDone = 0;
  async function walkTwice(walk: number): Promise<void> {
    const race = raceOf(params, {walk, seconds: WALKS_SECONDS});
    const stretches = (2 * WALKS.length * race.seconds * RATE) / race.stretch;
    function record(...passes: Stretch[]): void {
      const {before, now} = survey(passes[0], params.seed);
      outcomes[walk] = {rmse: passes.flatMap(scoresOf).map(({reported}) => reported), before, after: now};
      report([...outcomes], ++stretchesDone / stretches);
    }
    const first = await run(race, (stretch) => record(stretch));
    await run({...race, methods: ["calibrated"], learned: learnedBeacons(first)}, (stretch) => record(first, stretch));
  }
  await Promise.all(WALKS.map((_, walk) => walkTwice(walk)));
  return outcomes;
};

export const STILL_SECONDS = 15;

/** Rows of [seconds, the scatter of the position over the last half second without autocalibration, and with it]. */
export const studyStill: Study<readonly Vector[]> = async (params, run, report) => {
  const rows: Vector[] = [];
  await run(
    raceOf(params, {pace: 0, seconds: STILL_SECONDS, methods: THREE.slice(1), stretch: 500, recorded: 500}),
    ({k, errors}) => {
      rows.push([k / RATE, ...errors.map((series) => 1000 * Math.sqrt(trace(sampleMoments(series).P)))]);
      report([...rows], k / RATE / STILL_SECONDS);
    },
  );
  return rows;
};

export interface ScaatResults {
  readonly walk: Walk;
  readonly batches: readonly Score[];
  readonly walks: readonly (Outcome | null)[];
  readonly still: readonly Vector[];
}
