// Which packages a site holds.
import {existsSync, readdirSync} from "node:fs";
import {isBuiltin} from "node:module";
import {join} from "node:path";
import {BUILT_INS, SAMPLE_DATA} from "../framework/built-ins.js";
import {filesUnder, importGraph} from "../page-files.js";
import {PACKAGES, ROOT} from "../paths.js";
import {manifestOf} from "./notices.js";

export interface Shipped {
  /** Names in node_modules. */
  readonly installed: readonly string[];
  /** NAME@VERSION of each package that Framework fetched for an `npm:` or `jsr:` import. */
  readonly downloaded: readonly string[];
}

const nameOf = (entry: string): string => entry.slice(0, entry.lastIndexOf("@"));

/** Framework keeps each package in a folder called NAME@VERSION. */
function entriesIn(folder: string): string[] {
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) =>
    name.startsWith("@") ? readdirSync(join(folder, name)).map((inner) => `${name}/${inner}`) : name,
  );
}

export function shippedIn(site: string): Shipped {
  const ours = [...BUILT_INS, SAMPLE_DATA].map((name) => `${name}@${manifestOf(join(PACKAGES, name)).version}`);
  const [node, npm, jsr] = ["_node", "_npm", "_jsr"].map((folder) => entriesIn(join(site, folder)));
  return {
    installed: [...node, ...npm.filter((entry) => ours.includes(entry))].map(nameOf),
    downloaded: [...npm.filter((entry) => !ours.includes(entry)), ...jsr],
  };
}

/** For the preview, which has no built site to look in. */
export async function shippedByComponents(): Promise<Shipped> {
  const modules = filesUnder(join(ROOT, "components"), ".ts").filter((path) => !path.endsWith(".d.ts"));
  const graph = await importGraph(modules.map((path) => `components/${path}`));
  const imported = Object.values(graph)
    .flatMap(({imports}) => imports)
    .filter(({external, path}) => external && !isBuiltin(path))
    .flatMap(({path}) => /^(@[^/]+\/)?[\w-][\w.-]*(?=\/|$)/.exec(path)?.[0] ?? []);
  return {installed: [...imported.filter((name) => existsSync(join(PACKAGES, name))), ...BUILT_INS], downloaded: []};
}
