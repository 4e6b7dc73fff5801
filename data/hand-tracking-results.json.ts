// The many-run figures of the hand lesson at their default setting, so that the page can show them at once.
import {defaults} from "../components/kit/parameters/parameters.js";
import {
  handBatches,
  scoreHandRuns,
  sensitivityCell,
  sensitivityCells,
  summariseHandRuns,
} from "../components/lessons/hand-tracking/comparison.js";
import {parameters} from "../components/lessons/hand-tracking/experiment.js";

const params = defaults(parameters);
process.stdout.write(
  JSON.stringify({
    results: summariseHandRuns(handBatches(params).map(scoreHandRuns)),
    sensitivity: sensitivityCells(params).map(sensitivityCell),
  }),
);
