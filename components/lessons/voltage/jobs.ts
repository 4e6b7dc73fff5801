import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  sumErrors: async () => (await import("./experiment.js")).sumErrors,
});
