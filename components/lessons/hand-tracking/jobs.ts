import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  scoreHandRuns: async () => (await import("./comparison.js")).scoreHandRuns,
  sensitivityCell: async () => (await import("./comparison.js")).sensitivityCell,
  timeFilters: async () => (await import("./comparison.js")).timeFilters,
});
