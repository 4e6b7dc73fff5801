// Framework's client names some twenty libraries that a page might use, and would ask the registry for the version of
// each. A page's own imports are resolved before the client is bundled, so one that is not in the cache is not in use.
import {formatNpmSpecifier, parseNpmSpecifier, resolveNpmImport as resolve} from "@observablehq/framework/dist/npm.js";
import {existsSync, readdirSync} from "node:fs";
import {basename, dirname, join} from "node:path";

function isCached(root, name) {
  const folder = join(root, ".observablehq", "cache", "_npm", dirname(name));
  return existsSync(folder) && readdirSync(folder).some((entry) => entry.replace(/@\d.*/, "") === basename(name));
}

export async function resolveNpmImport(root, specifier) {
  const parts = parseNpmSpecifier(specifier);
  if (isCached(root, parts.name)) return resolve(root, specifier);
  // An exact version needs no look-up. "latest" still loads if an edit to an open preview starts to use the library.
  return (await resolve(root, formatNpmSpecifier({...parts, range: "0.0.0"}))).replace("@0.0.0", "@latest");
}
