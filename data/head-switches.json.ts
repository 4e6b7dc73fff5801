// The head lesson's comparison of iteration and the covariance reset, so that the page can show it at once.
import {runComparison} from "../components/experiments/head-switches.js";
import {parameters} from "../components/experiments/head-tracking.js";
import {defaults} from "../components/experiments/parameters.js";

process.stdout.write(JSON.stringify(runComparison(defaults(parameters))));
