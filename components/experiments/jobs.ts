/** Work that runs in the worker pool. Each takes and returns plain data, and is loaded only when asked for. */
export const jobs = {
  voltageErrors: async () => (await import("./voltage.js")).sumErrors,
  modelScores: async () => (await import("./model-comparison.js")).scoreRuns,
  altimeterErrors: async () => (await import("./coloured-noise.js")).sumAltimeterErrors,
  tuningRow: async () => (await import("./tuning.js")).mapRow,
  tuningFit: async () => (await import("./tuning.js")).fitNoise,
  tuningNees: async () => (await import("./tuning.js")).sumNees,
  typedSensor: async () => (await import("./typed-sensor.js")).runTypedSensor,
  typedTransform: async () => (await import("./sigma-points.js")).runBench,
  handScores: async () => (await import("./hand-comparison.js")).scoreHandRuns,
  handSensitivity: async () => (await import("./hand-comparison.js")).sensitivityCell,
  handCost: async () => (await import("./hand-comparison.js")).timeFilters,
  curse: async () => (await import("./particles.js")).measureCurse,
  acousticStretch: async () => (await import("./acoustic-tracking.js")).trackStretch,
  headFlight: async () => (await import("./head-tracking.js")).runFlight,
  headRun: async () => (await import("./head-table.js")).scoreRun,
  poseRun: async () => (await import("./pose-estimation.js")).recordPose,
  poseNees: async () => (await import("./pose-estimation.js")).neesOfRun,
  scaatStretch: async () => (await import("./scaat-race.js")).raceStretch,
  scaatTrial: async () => (await import("./scaat.js")).runTrial,
};

export type JobName = keyof typeof jobs;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Job<Name>>>;

export async function runJob(name: JobName, input: unknown): Promise<unknown> {
  const job = (await jobs[name]()) as (input: unknown) => unknown;
  return job(input);
}
