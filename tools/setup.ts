// Prepares src/ so that Framework can preview and build with no network. docs/architecture.md explains each step.
import {rmSync, symlinkSync} from "node:fs";
import {join} from "node:path";
import {copyFonts} from "./fonts.js";
import {bundleLibraries, markOptionalLibraries} from "./framework-cache.js";
import {CACHE, ROOT, SOURCE} from "./paths.js";

for (const folder of ["components", "data"]) {
  // Remade every time, since the link is absolute and the checkout may have moved.
  rmSync(join(SOURCE, folder), {force: true});
  symlinkSync(join(ROOT, folder), join(SOURCE, folder), "junction");
}
// Framework reruns a loader only when its own file changes, not when the filter code it imports does.
rmSync(join(CACHE, "data"), {recursive: true, force: true});
markOptionalLibraries();
await bundleLibraries();
copyFonts();
