import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  sumAltimeterErrors: async () => (await import("./coloured-noise.js")).sumAltimeterErrors,
});
