import {apply, type Matrix} from "../math/matrix.js";
import type {Random} from "../math/random.js";
import {periodicSignal} from "../math/sinc.js";
import {plus, type Vector} from "../math/vector.js";

// The paper gives the rates and the number of sources. The room and the signals are our choice. Units are metres.

export const SAMPLE_RATE = 48_000;
export const SOUND_SPEED = 343;
export const ROOM = [
  [-3.6, 3.6],
  [-3.6, 3.6],
  [0, 4],
] as const;
export const SPEAKERS: readonly Vector[] = [
  [-2, -2, 3.3],
  [2, -2, 3.3],
  [2, 2, 3.3],
  [-2, 2, 3.3],
];
/** In the body's own coordinates. */
export const MICROPHONES: readonly Vector[] = [
  [-0.1, -0.1, 0],
  [0.1, -0.1, 0],
  [0.1, 0.1, 0],
  [-0.1, 0.1, 0],
];
const CARRIER_SPACING = 10;
const SIGNAL_RMS = 0.9;

export interface Source {
  readonly position: Vector;
  readonly gain: number;
  /** The pressure that it emits, at a time in samples. */
  signal(time: number): number;
}

/** One period of a sum of carriers that fill a band, each with one of four phases at random. */
export function carrierSamples([low, high]: readonly [number, number], random: Random): Float64Array {
  const period = SAMPLE_RATE / CARRIER_SPACING;
  const [first, last] = [low / CARRIER_SPACING, high / CARRIER_SPACING];
  const amplitude = SIGNAL_RMS * Math.sqrt(2 / (last - first + 1));
  const cosine = Float64Array.from({length: period}, (_, i) => amplitude * Math.cos((2 * Math.PI * i) / period));
  const samples = new Float64Array(period);
  for (let carrier = first; carrier <= last; carrier++) {
    let phase = ((2 * Math.floor(4 * random.uniform()) + 1) * period) / 8;
    for (let k = 0; k < period; k++) {
      samples[k] += cosine[phase];
      phase += carrier;
      if (phase >= period) phase -= period;
    }
  }
  return samples;
}

export function loudspeakers(band: readonly [number, number], random: Random): Source[] {
  return SPEAKERS.map((position) => ({position, gain: 1, signal: periodicSignal(carrierSamples(band, random))}));
}

/** The position of a source as seen in each of the six walls. */
export function mirrorImages(position: Vector): Vector[] {
  return ROOM.flatMap((walls, axis) =>
    walls.map((wall) => position.map((value, i) => (i === axis ? 2 * wall - value : value))),
  );
}

/** An echo is the same signal from a mirror image, weakened by the wall. */
export function echoes(speakers: readonly Source[], reflection: number): Source[] {
  return speakers.flatMap(({position, signal}) =>
    mirrorImages(position).map((image) => ({position: image, gain: reflection, signal})),
  );
}

/** The pressure at a point at sample k: each source's signal, delayed by its distance and weakened by it. */
export function pressure(
  sources: readonly Source[],
  at: Vector,
  k: number,
  samplesPerMetre = SAMPLE_RATE / SOUND_SPEED,
): number {
  let total = 0;
  for (const {position, gain, signal} of sources) {
    const distance = Math.sqrt((at[0] - position[0]) ** 2 + (at[1] - position[1]) ** 2 + (at[2] - position[2]) ** 2);
    total += (gain * signal(k - distance * samplesPerMetre)) / (4 * Math.PI * distance);
  }
  return total;
}

export function microphonePositions(rotation: Matrix, position: Vector): Vector[] {
  return MICROPHONES.map((microphone) => plus(position, apply(rotation, microphone)));
}
