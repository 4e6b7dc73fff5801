import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  raceStretch: async () => (await import("./race.js")).raceStretch,
  runTrial: async () => (await import("./experiment.js")).runTrial,
});
