import {existsSync, mkdirSync, readdirSync, readFileSync} from "node:fs";
import {createRequire} from "node:module";
import {dirname, join} from "node:path";
import {build} from "esbuild";
import {CACHE, FRAMEWORK, ROOT} from "./paths.js";

/** Framework's client names libraries that we never load. An empty folder stops it looking up each one's version. */
export function markOptionalLibraries(): void {
  const client = join(FRAMEWORK, "client");
  const files = readdirSync(client, {recursive: true, encoding: "utf8"}).filter((file) => file.endsWith(".js"));
  for (const file of files) {
    for (const [, name] of readFileSync(join(client, file), "utf8").matchAll(/"npm:((?:@[\w-]+\/)?[\w.-]+)/g)) {
      mkdirSync(join(CACHE, "_npm", `${name}@0.0.0`), {recursive: true});
    }
  }
}

/** Framework would bundle these itself, but in half a minute instead of two seconds, and d3 as thirty files. */
const LARGE_LIBRARIES = ["d3", "mathjs", "plotly.js-dist-min"];

/** Framework names a bundle after the package.json nearest to the entry point, even one that has no version. */
function cachePath(name: string): string {
  let folder = dirname(createRequire(join(ROOT, "package.json")).resolve(name));
  while (!existsSync(join(folder, "package.json"))) folder = dirname(folder);
  const {version} = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as {version?: string};
  return join(CACHE, "_node", `${name}@${version}`, "index.js");
}

export async function bundleLibraries(): Promise<void> {
  await Promise.all(
    LARGE_LIBRARIES.map((name) =>
      build({
        entryPoints: [name],
        outfile: cachePath(name),
        absWorkingDir: ROOT,
        bundle: true,
        minify: true,
        format: "esm",
        logLevel: "error",
      }),
    ),
  );
}
