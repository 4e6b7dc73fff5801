import {execFileSync} from "node:child_process";
import {join} from "node:path";
import {pathToFileURL} from "node:url";
import {build} from "esbuild";
import {LIB, PACKAGES, ROOT} from "./paths.js";

const ENTRY = "components/library/index.ts";

/** One file that imports nothing. Gives its URL. */
export async function buildLibraryCode(): Promise<string> {
  const outfile = join(LIB, "index.js");
  await build({entryPoints: [ENTRY], outfile, absWorkingDir: ROOT, bundle: true, format: "esm", target: "es2022"});
  return pathToFileURL(outfile).href;
}

/** Compiled without the DOM's or Node's types, so the build fails if the library comes to need either. */
export function buildLibraryTypes(): void {
  execFileSync(process.execPath, [join(PACKAGES, "typescript", "bin", "tsc"), "--project", "tsconfig.library.json"], {
    cwd: ROOT,
    stdio: "inherit",
  });
}

export async function buildCommandLine(): Promise<void> {
  await build({
    entryPoints: ["tools/cli/main.ts"],
    outfile: join(LIB, "cli.js"),
    absWorkingDir: ROOT,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
  });
}
