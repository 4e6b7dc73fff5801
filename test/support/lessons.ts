import {join} from "node:path";
import {defaults} from "../../components/kit/parameters/parameters.js";
import {parameters as extendedParameters} from "../../components/lessons/extended/experiment.js";
import {runTypedSensor} from "../../components/lessons/extended/formula-jacobian.js";
import {carbonDioxide, globalTemperature} from "../../data/vega.js";
import {course} from "../../tools/course.js";
import {modulesOf} from "../../tools/page-files.js";
import {ROOT} from "../../tools/paths.js";
import {onlyRoute} from "./scope.js";

export const routes = ["index", ...course.flatMap(({lessons}) => lessons.map(({route}) => route))];

/** What each page hands to its lesson. The other lessons take precomputed results, which these tests do without. */
const nothingPrecomputed = () => Promise.reject(new Error("no build-time results in this test"));
const pageData = {
  smoothing: () => ({temperature: globalTemperature(), carbon: carbonDioxide()}),
  extended: () => () => runTypedSensor(defaults(extendedParameters)),
};

const lessonModule = (route) =>
  modulesOf(route).find((path) => path.endsWith("/lesson.ts") && path.startsWith("components/lessons/"));

/** The declaration behind a page. */
export async function loadLesson(route) {
  const [lesson] = Object.values(await import(join(ROOT, lessonModule(route))));
  return typeof lesson === "function" ? lesson(pageData[route]?.() ?? nothingPrecomputed) : lesson;
}

export const liveRoutes = routes.filter(lessonModule);

/** Each lesson under test, as [route, declaration]. */
export function loadLessons() {
  const wanted = liveRoutes.filter((route) => !onlyRoute || route === onlyRoute);
  return Promise.all(wanted.map(async (route) => [route, await loadLesson(route)]));
}

export async function loadParameters(route) {
  return (await (route === "workbench" ? import("../../components/workbench/engine/setup.js") : loadLesson(route)))
    .parameters;
}
