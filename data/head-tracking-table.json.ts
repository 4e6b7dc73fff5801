// Table I of the head lesson at its default setting, so that the page can show it at once, and some other set-ups.
import {defaults} from "../components/kit/parameters/parameters.js";
import {parameters} from "../components/lessons/head-tracking/experiment.js";
import {runOtherSetUps, runTable} from "../components/lessons/head-tracking/table.js";

const standard = defaults(parameters);
process.stdout.write(JSON.stringify({...runTable(standard), others: runOtherSetUps(standard)}));
