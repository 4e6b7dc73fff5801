import {existsSync} from "node:fs";
import {course} from "../../tools/course.js";

export const routes = ["index", ...course.flatMap(({lessons}) => lessons.map(({route}) => route))];

/** The declaration behind a page. A lesson that takes build-time data gets it from `loadData`. */
export async function loadLesson(route, loadData = () => Promise.reject(new Error("no build-time data in this test"))) {
  const [lesson] = Object.values(await import(`../../components/lessons/${route}.ts`));
  return typeof lesson === "function" ? lesson(loadData) : lesson;
}

export const liveRoutes = routes.filter((route) => existsSync(`components/lessons/${route}.ts`));
