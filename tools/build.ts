import {cpSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {runFramework} from "./framework.js";
import {writeLicences} from "./licences.js";
import {DIST, FONTS} from "./paths.js";
import {runLoaders} from "./run-loaders.js";

const guard = new URL("no-network.js", import.meta.url).href;
// Framework and the loaders make much short-lived garbage, and a larger nursery collects it less often.
const env = {NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --import=${guard} --max-semi-space-size=64`};
await runLoaders(env);
const code = await runFramework(["build"], env);
if (code !== 0) process.exit(code);

// Framework copies the font stylesheet, but not the files that it names.
cpSync(FONTS, join(DIST, "_file", "fonts"), {recursive: true, filter: (path) => !path.endsWith(".css")});

writeLicences();

// Without this, GitHub Pages hides the folders that begin with an underscore.
writeFileSync(join(DIST, ".nojekyll"), "");

// Framework ties the 404 page to the root of the host. Unless told where the site will live, leave it relative.
if (!process.env.SITE_BASE) {
  const page = join(DIST, "404.html");
  writeFileSync(page, readFileSync(page, "utf8").replace('<base href="/">', ""));
}
