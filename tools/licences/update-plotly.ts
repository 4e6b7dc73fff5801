// Rewrites plotly-bundles.txt from Plotly's source package, which it installs in a temporary folder.
import {execSync} from "node:child_process";
import {mkdtempSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {licenceText, manifestOf, RULE, withDependencies} from "./notices.js";
import {PLOTLY_NOTICES, plotlyVersion} from "./plotly.js";

const scratch = mkdtempSync(join(tmpdir(), "plotly-"));
process.on("exit", () => rmSync(scratch, {recursive: true, force: true}));

function install(dependencies: Record<string, string>): string {
  const cwd = mkdtempSync(join(scratch, "install-"));
  writeFileSync(join(cwd, "package.json"), JSON.stringify({dependencies}));
  execSync("npm install --ignore-scripts --allow-git=none --prefer-offline --no-audit --no-fund --loglevel=error", {
    cwd,
    stdio: "inherit",
  });
  return join(cwd, "node_modules");
}

// It bundles buffer too, though it lists that only as a development dependency.
const packages = install({"plotly.js": plotlyVersion(), buffer: "6"});
const plotly = join(packages, "plotly.js");

// The unminified bundle marks each file with its path. MapLibre and the 3-D modules come to it already bundled.
const marks = readFileSync(join(plotly, "dist", "plotly.js"), "utf8").matchAll(
  /^ *\/\/ node_modules\/((?:.*\/node_modules\/)?(?:@[^/]+\/)?[^/\n]+)\//gm,
);
const direct = [...marks].map(([, path]) => join(packages, path));
const inMapLibre = withDependencies(packages, ["maplibre-gl"], (_, name) => !name.startsWith("@types/"));

// Some 3-D modules are Plotly's forks, and the published originals hold their notices. glslify is only a build tool.
const modules = Object.entries(manifestOf(join(plotly, "stackgl_modules")).dependencies ?? {})
  .filter(([name]) => name !== "glslify")
  .map(([name, range]) => [name, range.includes("#") ? "*" : range]);
const in3d = withDependencies(
  install(Object.fromEntries(modules)),
  modules.map(([name]) => name),
  (_, name) => name !== "glslify",
);

const namesByText = new Map<string, Set<string>>();
for (const folder of new Set([...direct, ...inMapLibre, ...in3d])) {
  const text = licenceText(folder);
  namesByText.set(text, (namesByText.get(text) ?? new Set<string>()).add(manifestOf(folder).name));
}
const notices = [...namesByText].map(([text, names]) => `${[...names].sort().join("\n")}\n\n${text}`).sort();
const heading = `Plotly ${plotlyVersion()} bundles the following packages, or parts of them.`;
writeFileSync(PLOTLY_NOTICES, `${[heading, ...notices].join(RULE)}\n`);
