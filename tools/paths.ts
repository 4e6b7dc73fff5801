import {join} from "node:path";
import {fileURLToPath} from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const SOURCE = join(ROOT, "src");
export const DIST = join(ROOT, "dist");
export const FONTS = join(SOURCE, "fonts");
export const CACHE = join(SOURCE, ".observablehq", "cache");
export const PACKAGES = join(ROOT, "node_modules");
export const FRAMEWORK = join(PACKAGES, "@observablehq", "framework", "dist");
