import {existsSync} from "node:fs";
import {parameters as extendedParameters} from "../../components/experiments/extended.js";
import {defaults} from "../../components/experiments/parameters.js";
import {runTypedSensor} from "../../components/experiments/typed-sensor.js";
import {course} from "../../tools/course.js";

import {carbonDioxide, globalTemperature} from "../../data/vega.js";

export const routes = ["index", ...course.flatMap(({lessons}) => lessons.map(({route}) => route))];

/** What each page hands to its lesson. The other lessons take precomputed results, which these tests do without. */
const nothingPrecomputed = () => Promise.reject(new Error("no build-time results in this test"));
const pageData = {
  smoothing: () => ({temperature: globalTemperature(), carbon: carbonDioxide()}),
  extended: () => () => runTypedSensor(defaults(extendedParameters)),
};

/** The declaration behind a page. */
export async function loadLesson(route) {
  const [lesson] = Object.values(await import(`../../components/lessons/${route}.ts`));
  return typeof lesson === "function" ? lesson(pageData[route]?.() ?? nothingPrecomputed) : lesson;
}

export const liveRoutes = routes.filter((route) => existsSync(`components/lessons/${route}.ts`));

export async function loadParameters(route) {
  return (await (route === "workbench" ? import("../../components/experiments/workbench/setup.js") : loadLesson(route)))
    .parameters;
}
