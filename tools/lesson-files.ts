import {join} from "node:path";
import {allRoutes, filesUnder, importGraph, loadersOf, modulesOf} from "./page-files.js";
import {ROOT} from "./paths.js";

export interface LessonFiles {
  /** The modules that are named after the lesson, or that no other page reaches. */
  readonly sources: string[];
  /** The tests that are named after it or import one of those, and need no browser. */
  readonly unitTests: string[];
  readonly usesKit: boolean;
}

const entriesOf = (route: string): string[] => [...modulesOf(route), ...loadersOf(route).map((name) => `data/${name}`)];

export async function filesOfLesson(route: string): Promise<LessonFiles> {
  const tests = filesUnder(join(ROOT, "test"), ".test.ts")
    .filter((path) => !/^(browser|engines|install|python|recordings)\/|\/browser\.test\./.test(path))
    .map((path) => `test/${path}`);
  const isNamed = (path: string): boolean =>
    path.includes(`/${route}/`) || (route !== "index" && path.includes(`/${route}.`));
  // No page imports a worker's module or a lesson's claims.
  const named = filesUnder(join(ROOT, "components"), ".ts")
    .map((path) => `components/${path}`)
    .filter((path) => isNamed(path) && !path.endsWith(".d.ts"));
  const graph = await importGraph([...new Set([...allRoutes().flatMap(entriesOf), ...named, ...tests])]);
  const importsOf = (path: string): string[] => graph[path].imports.flatMap((to) => (to.external ? [] : to.path));

  function reachedFrom(entries: string[]): Set<string> {
    const reached = new Set(entries);
    for (const path of reached) for (const next of importsOf(path)) reached.add(next);
    return reached;
  }

  const elsewhere = reachedFrom(allRoutes().flatMap((other) => (other === route ? [] : modulesOf(other))));
  const sources = [...reachedFrom([...entriesOf(route), ...named])]
    .filter((path) => isNamed(path) || !elsewhere.has(path))
    .sort();
  return {
    sources,
    unitTests: tests.filter((test) => isNamed(test) || importsOf(test).some((path) => sources.includes(path))),
    usesKit: modulesOf(route).some((path) => path === `components/lessons/${route}/lesson.ts`),
  };
}
