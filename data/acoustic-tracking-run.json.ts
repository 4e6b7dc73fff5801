// The default run of the acoustic tracker, so that the page has something to show at once.
import {defaults} from "../components/kit/parameters/parameters.js";
import {trackAll} from "../components/lessons/acoustic-tracking/experiment.js";
import {parameters} from "../components/lessons/acoustic-tracking/world.js";

process.stdout.write(JSON.stringify(trackAll(defaults(parameters), "decomposedGf")));
