/** Work that runs in the worker pool. Each takes and returns plain data, and is loaded only when asked for. */
export const jobs = {
  voltageErrors: async () => (await import("./voltage/experiment.js")).sumErrors,
  modelScores: async () => (await import("./multiple-models/comparison.js")).scoreRuns,
  altimeterErrors: async () => (await import("./noise/coloured-noise.js")).sumAltimeterErrors,
  tuningRow: async () => (await import("./tuning/experiment.js")).mapRow,
  tuningFit: async () => (await import("./tuning/experiment.js")).fitNoise,
  tuningNees: async () => (await import("./tuning/experiment.js")).sumNees,
  typedSensor: async () => (await import("./extended/formula-jacobian.js")).runTypedSensor,
  typedTransform: async () => (await import("./sigma-points/experiment.js")).runBench,
  handScores: async () => (await import("./hand-tracking/comparison.js")).scoreHandRuns,
  handSensitivity: async () => (await import("./hand-tracking/comparison.js")).sensitivityCell,
  handCost: async () => (await import("./hand-tracking/comparison.js")).timeFilters,
  curse: async () => (await import("./particles/experiment.js")).measureCurse,
  acousticStretch: async () => (await import("./acoustic-tracking/experiment.js")).trackStretch,
  headFlight: async () => (await import("./head-tracking/experiment.js")).runFlight,
  headRun: async () => (await import("./head-tracking/table.js")).scoreRun,
  poseRun: async () => (await import("./pose-estimation/experiment.js")).recordPose,
  poseNees: async () => (await import("./pose-estimation/experiment.js")).neesOfRun,
  scaatStretch: async () => (await import("./scaat/race.js")).raceStretch,
  scaatTrial: async () => (await import("./scaat/experiment.js")).runTrial,
};

export type JobName = keyof typeof jobs;
type Job<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
export type JobInput<Name extends JobName> = Parameters<Job<Name>>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Job<Name>>>;

export async function runJob(name: JobName, input: unknown): Promise<unknown> {
  const job = (await jobs[name]()) as (input: unknown) => unknown;
  return job(input);
}
