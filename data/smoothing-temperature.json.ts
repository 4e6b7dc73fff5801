import {globalTemperature} from "./vega.js";

process.stdout.write(JSON.stringify(globalTemperature()));
