// The many-runs comparison at its default setting, so that the page can show it at once.
import {scoreBatches, scoreRuns, standings} from "../components/experiments/model-comparison.js";
import {parameters} from "../components/experiments/multiple-models.js";
import {defaults} from "../components/experiments/parameters.js";

process.stdout.write(JSON.stringify(standings(scoreBatches(defaults(parameters)).map(scoreRuns))));
