import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  measureCurse: async () => (await import("./experiment.js")).measureCurse,
});
