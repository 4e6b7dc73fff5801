import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  scoreRuns: async () => (await import("./comparison.js")).scoreRuns,
});
