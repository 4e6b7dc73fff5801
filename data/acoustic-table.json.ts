// The four acoustic filters on the default recording, so that the page has something to show at once.
import {parameters} from "../components/experiments/acoustic-scene.js";
import {filterNames, trackAll} from "../components/experiments/acoustic-tracking.js";
import {defaults} from "../components/experiments/parameters.js";

process.stdout.write(
  JSON.stringify(filterNames.map((name) => ({...trackAll(defaults(parameters), name), moments: []}))),
);
