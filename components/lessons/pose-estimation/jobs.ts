import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  recordPose: async () => (await import("./experiment.js")).recordPose,
  neesOfRun: async () => (await import("./experiment.js")).neesOfRun,
});
