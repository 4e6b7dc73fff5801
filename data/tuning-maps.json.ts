// The maps of the tuning lesson at its default setting, so that its first figure needs no wait.
import {defaults} from "../components/kit/parameters/parameters.js";
import {fitNoise, mapRow, mapRows, parameters, type Maps} from "../components/lessons/tuning/experiment.js";

const params = defaults(parameters);
const maps: Maps = {cells: mapRows(params).map(mapRow), fit: fitNoise(params)};
process.stdout.write(JSON.stringify(maps));
