import {defaults} from "../../../components/kit/parameters/parameters.js";
import {parameters} from "../../../components/lessons/extended/experiment.js";
import {runTypedSensor} from "../../../components/lessons/extended/formula-jacobian.js";

export const pageData = () => runTypedSensor(defaults(parameters));
