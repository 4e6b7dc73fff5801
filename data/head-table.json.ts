// Table I of the head lesson at its default setting, so that the page can show it at once.
import {runTable} from "../components/experiments/head-table.js";
import {parameters} from "../components/experiments/head-tracking.js";
import {defaults} from "../components/experiments/parameters.js";

process.stdout.write(JSON.stringify(runTable(defaults(parameters))));
