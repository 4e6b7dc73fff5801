// The many-run figures of the hand lesson at their default setting, so that the page can show them at once.
import {
  handBatches,
  scoreHandRuns,
  sensitivityCell,
  sensitivityCells,
  summariseHandRuns,
} from "../components/experiments/hand-comparison.js";
import {parameters} from "../components/experiments/hand-tracking.js";
import {defaults} from "../components/experiments/parameters.js";

const params = defaults(parameters);
process.stdout.write(
  JSON.stringify({
    results: summariseHandRuns(handBatches(params).map(scoreHandRuns)),
    sensitivity: sensitivityCells(params).map(sensitivityCell),
  }),
);
