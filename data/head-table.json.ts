// Table I of the head lesson at its default setting, so that the page can show it at once, and some other set-ups.
import {runOtherSetUps, runTable} from "../components/experiments/head-table.js";
import {parameters} from "../components/experiments/head-tracking.js";
import {defaults} from "../components/experiments/parameters.js";

const standard = defaults(parameters);
process.stdout.write(JSON.stringify({...runTable(standard), others: runOtherSetUps(standard)}));
