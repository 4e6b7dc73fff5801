import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  runBench: async () => (await import("./experiment.js")).runBench,
});
