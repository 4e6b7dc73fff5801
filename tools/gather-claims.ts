// Finds each lesson's claims.ts, and runs it for the reproductions page.
import {existsSync} from "node:fs";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import type {Claim, Published, Source} from "../components/kit/claims/claims.js";
import {course} from "./course.js";
import {ROOT} from "./paths.js";
import {keptOutput, loaderOutput, onEveryCore} from "./run-loaders.js";

const claimsFile = (route: string): string => join(ROOT, "components", "lessons", route, "claims.ts");

function parsed(output: Buffer | undefined, what: string): unknown {
  if (!output) throw new Error(`Claims must depend on code alone, but ${what} may read a file or the environment.`);
  return JSON.parse(output.toString());
}

async function sourceOf(route: string): Promise<Source> {
  const file = claimsFile(route);
  const {published} = (await import(pathToFileURL(file).href)) as {published?: Published<unknown>};
  if (!published) throw new Error(`${file} must export its claims as "published".`);
  const {text, loader} = published;
  const results = loader && parsed(await loaderOutput(`${loader}.json.ts`), `the loader ${loader}`);
  // The results are part of the script, so claims are judged again when either they or the code change.
  const contents = `import {published} from ${JSON.stringify(file)};
    process.stdout.write(JSON.stringify(await published.claims(${JSON.stringify(results)})));`;
  const output = await keptOutput(`claims-of-${route}`, {stdin: {contents, resolveDir: ROOT}});
  return {...text, claims: parsed(output, file) as Claim[]};
}

/** One source for each text, in the order in which the course meets them. */
export async function gatherClaims(): Promise<Source[]> {
  const routes = course.flatMap(({lessons}) => lessons.map(({route}) => route));
  const parts = await onEveryCore(
    routes.filter((route) => existsSync(claimsFile(route))),
    sourceOf,
  );
  const byText = new Map<string, Source>();
  for (const part of parts)
    byText.set(part.id, {...part, claims: [...(byText.get(part.id)?.claims ?? []), ...part.claims]});
  return [...byText.values()];
}
