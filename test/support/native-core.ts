import {existsSync, writeFileSync} from "node:fs";
import {dirname, join, relative, resolve, sep} from "node:path";
import {buildSync} from "esbuild";
import type {Plugin} from "vite";
import {PACKAGES, ROOT} from "../../tools/paths.js";

const LAYERS = ["math", "filters", "models", "tracker", "recordings", "experiments"];
const SOURCE = join(ROOT, "components");
const COMPILED = join(PACKAGES, ".cache", "kalman-lab-core");

/**
 * Vitest turns each use of an import into a getter call, which halves the speed of a filter. This plug-in strips the
 * types from the numerical layers as the run starts, and has Node load them as ordinary modules.
 */
export function nativeCore(): Plugin {
  return {
    name: "native-core",
    enforce: "pre",
    configResolved() {
      const entryPoints = LAYERS.map((layer) => `components/${layer}/**/*.ts`);
      buildSync({
        entryPoints,
        absWorkingDir: ROOT,
        outdir: COMPILED,
        outbase: SOURCE,
        format: "esm",
        sourcemap: "inline",
      });
      if (!existsSync(join(COMPILED, "package.json")))
        writeFileSync(join(COMPILED, "package.json"), '{"type": "module"}');
    },
    resolveId(id, importer) {
      if (!importer || !id.startsWith(".")) return undefined;
      const path = relative(SOURCE, resolve(dirname(importer), id));
      return LAYERS.includes(path.split(sep)[0]) && existsSync(join(SOURCE, path.replace(/js$/, "ts")))
        ? join(COMPILED, path)
        : undefined;
    },
  };
}
