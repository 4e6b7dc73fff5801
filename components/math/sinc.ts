// Reads a band-limited signal between its samples.

export const TAPS = 16;
/** Positions between two samples at which the kernel is tabulated. At 48 kHz, one is 7 µm of sound. */
const PHASES = 1024;

/** sinc(π t), faded out by a Hann window so that only TAPS samples count. */
export function sincKernel(t: number): number {
  if (Math.abs(t) >= TAPS / 2) return 0;
  return t === 0 ? 1 : (Math.sin(Math.PI * t) / (Math.PI * t)) * Math.cos((Math.PI * t) / TAPS) ** 2;
}

const table = Float64Array.from({length: (PHASES + 1) * TAPS}, (_, i) =>
  sincKernel(Math.floor(i / TAPS) / PHASES + TAPS / 2 - 1 - (i % TAPS)),
);

/** Returns the signal that repeats these samples for ever, as a function of time in samples. */
export function periodicSignal(samples: ArrayLike<number>): (time: number) => number {
  const period = samples.length;
  // Padded at both ends, so that the inner loop needs no wrapping.
  const padded = Float64Array.from(
    {length: period + TAPS + 1},
    (_, i) => samples[(i - TAPS / 2 + 1 + TAPS * period) % period],
  );
  return (time) => {
    const wrapped = time - period * Math.floor(time / period);
    const whole = wrapped | 0;
    const row = (((wrapped - whole) * PHASES + 0.5) | 0) * TAPS;
    let sum = 0;
    for (let tap = 0; tap < TAPS; tap++) sum += padded[whole + tap] * table[row + tap];
    return sum;
  };
}
