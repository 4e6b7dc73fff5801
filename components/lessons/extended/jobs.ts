import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  runTypedSensor: async () => (await import("./formula-jacobian.js")).runTypedSensor,
});
