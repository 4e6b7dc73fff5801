// The four acoustic filters on the default recording, so that the page has something to show at once.
import {defaults} from "../components/kit/parameters/parameters.js";
import {filterNames, trackAll} from "../components/lessons/acoustic-tracking/experiment.js";
import {parameters} from "../components/lessons/acoustic-tracking/world.js";

process.stdout.write(
  JSON.stringify(filterNames.map((name) => ({...trackAll(defaults(parameters), name), moments: []}))),
);
