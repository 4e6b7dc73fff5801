// The symbolic Jacobian of the default formulas, so that mathjs is fetched only when the reader changes something.
import {parameters} from "../components/experiments/extended.js";
import {defaults} from "../components/experiments/parameters.js";
import {runTypedSensor} from "../components/experiments/typed-sensor.js";

process.stdout.write(JSON.stringify(await runTypedSensor(defaults(parameters))));
