// The default run of the acoustic tracker, so that the page has something to show at once.
import {parameters} from "../components/experiments/acoustic-scene.js";
import {trackAll} from "../components/experiments/acoustic-tracking.js";
import {defaults} from "../components/experiments/parameters.js";

process.stdout.write(JSON.stringify(trackAll(defaults(parameters), "decomposedGf")));
