import {existsSync, writeFileSync} from "node:fs";
import {dirname, join, relative, resolve, sep} from "node:path";
import {buildSync} from "esbuild";
import type {Plugin} from "vite";
import {isPortable} from "../../tools/lint/layers.js";
import {filesUnder} from "../../tools/page-files.js";
import {PACKAGES, ROOT} from "../../tools/paths.js";

const SOURCE = join(ROOT, "components");
const COMPILED = join(PACKAGES, ".cache", "kalman-lab-core");

/**
 * Vitest turns each use of an import into a getter call, which halves the speed of a filter. This plug-in strips the
 * types from the modules that need no page as the run starts, and has Node load them as ordinary modules.
 */
export function nativeCore(): Plugin {
  const modules = filesUnder(SOURCE, ".ts").filter((path) => isPortable(path) && !path.endsWith(".d.ts"));
  return {
    name: "native-core",
    enforce: "pre",
    configResolved() {
      buildSync({
        entryPoints: modules.map((path) => join(SOURCE, path)),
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
      return modules.includes(path.replaceAll(sep, "/").replace(/js$/, "ts")) ? join(COMPILED, path) : undefined;
    },
  };
}
