import {join} from "node:path";
import {fileURLToPath} from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const SOURCE = join(ROOT, "src");
export const DIST = join(ROOT, "dist");
export const LIB = join(ROOT, "lib");
export const FONTS = join(SOURCE, "fonts");
export const CACHE = join(SOURCE, ".observablehq", "cache");
export const PACKAGES = join(ROOT, "node_modules");
export const FRAMEWORK = join(PACKAGES, "@observablehq", "framework", "dist");
export const LOADER_RESULTS = process.env.LOADER_RESULTS || join(PACKAGES, ".cache", "kalman-lab");
