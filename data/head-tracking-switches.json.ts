// The head lesson's comparison of iteration and the covariance reset, so that the page can show it at once.
import {defaults} from "../components/kit/parameters/parameters.js";
import {parameters} from "../components/lessons/head-tracking/experiment.js";
import {runComparison} from "../components/lessons/head-tracking/iteration-and-reset.js";

process.stdout.write(JSON.stringify(runComparison(defaults(parameters))));
