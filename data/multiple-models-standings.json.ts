// The many-runs comparison at its default setting, so that the page can show it at once.
import {defaults} from "../components/kit/parameters/parameters.js";
import {scoreBatches, scoreRuns, standings} from "../components/lessons/multiple-models/comparison.js";
import {parameters} from "../components/lessons/multiple-models/experiment.js";

process.stdout.write(JSON.stringify(standings(scoreBatches(defaults(parameters)).map(scoreRuns))));
