import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  trackStretch: async () => (await import("./experiment.js")).trackStretch,
});
