import {declareJobs} from "../../kit/workers/jobs.js";

export const jobs = declareJobs(import.meta.url, {
  mapRow: async () => (await import("./experiment.js")).mapRow,
  fitNoise: async () => (await import("./experiment.js")).fitNoise,
  sumNees: async () => (await import("./experiment.js")).sumNees,
});
