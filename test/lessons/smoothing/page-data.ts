import {carbonDioxide, globalTemperature} from "../../../data/vega.js";

export const pageData = {temperature: globalTemperature(), carbon: carbonDioxide()};
