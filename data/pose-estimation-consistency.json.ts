// The pose filter's consistency test at its default setting, so that the page can show it at once.
import {defaults} from "../components/kit/parameters/parameters.js";
import {runConsistency} from "../components/lessons/pose-estimation/experiment.js";
import {parameters} from "../components/lessons/pose-estimation/world.js";

process.stdout.write(JSON.stringify(runConsistency(defaults(parameters))));
