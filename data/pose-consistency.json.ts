// The pose filter's consistency test at its default setting, so that the page can show it at once.
import {defaults} from "../components/experiments/parameters.js";
import {runConsistency} from "../components/experiments/pose-estimation.js";
import {parameters} from "../components/experiments/pose-world.js";

process.stdout.write(JSON.stringify(runConsistency(defaults(parameters))));
