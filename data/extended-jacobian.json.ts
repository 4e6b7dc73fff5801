// The symbolic Jacobian of the default formulas, so that mathjs is fetched only when the reader changes something.
import {defaults} from "../components/kit/parameters/parameters.js";
import {parameters} from "../components/lessons/extended/experiment.js";
import {runTypedSensor} from "../components/lessons/extended/formula-jacobian.js";

process.stdout.write(JSON.stringify(await runTypedSensor(defaults(parameters))));
