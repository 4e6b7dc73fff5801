import {carbonDioxide} from "./vega.js";

process.stdout.write(JSON.stringify(carbonDioxide()));
