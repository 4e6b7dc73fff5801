import {existsSync} from "node:fs";
import {join} from "node:path";
import {defaults} from "../../components/kit/parameters/parameters.js";
import {course} from "../../tools/course.js";
import {modulesOf} from "../../tools/page-files.js";
import {ROOT} from "../../tools/paths.js";
import {onlyRoute} from "./scope.js";

export const routes = ["index", ...course.flatMap(({lessons}) => lessons.map(({route}) => route))];

const nothingPrecomputed = () => Promise.reject(new Error("no build-time results in this test"));

/** What a page hands to its lesson. Most take only precomputed results, which these tests do without. */
async function pageDataOf(route) {
  const file = join(ROOT, "test", "lessons", route, "page-data.ts");
  return existsSync(file) ? (await import(file)).pageData : nothingPrecomputed;
}

const lessonModule = (route) =>
  modulesOf(route).find((path) => path.endsWith("/lesson.ts") && path.startsWith("components/lessons/"));

/** The declaration behind a page. */
export async function loadLesson(route) {
  const [lesson] = Object.values(await import(join(ROOT, lessonModule(route))));
  return typeof lesson === "function" ? lesson(await pageDataOf(route)) : lesson;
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

/** The answer that a lesson works out for one of its exercises. Only a choice is posed in a setting of its own. */
export async function answerTo(route, id) {
  const {parameters, exercises} = await loadLesson(route);
  const {kind, setting, answer} = exercises[id];
  return answer({...defaults(parameters), ...(kind === "choice" && setting)});
}
