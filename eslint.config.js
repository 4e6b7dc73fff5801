import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** What each layer of `components/` may import. docs/architecture.md gives the reasons. */
const layers = {
  math: [],
  filters: ["math"],
  models: ["math"],
  tracker: ["math", "filters", "models"],
  recordings: ["math"],
  experiments: ["math", "filters", "models", "tracker", "recordings"],
  figures: ["math", "experiments"],
  controls: ["math", "experiments", "figures"],
  lessons: ["math", "experiments", "figures", "controls"],
  library: ["math", "filters", "models", "tracker"],
  workbench: ["math", "recordings", "experiments", "figures", "controls"],
};
const portableLayers = ["math", "filters", "models", "tracker", "recordings", "experiments", "library"];
const hostGlobals = [...Object.keys(globals.browser), ...Object.keys(globals.node)].filter(
  (name) => !(name in globals.builtin) && name !== "TextDecoder",
);

function layerRules([layer, allowed]) {
  const forbidden = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...forbidden, "tools", "src", "data"].join("|")})/`,
      message: `${layer} may import only from: ${[layer, ...allowed].join(", ")}.`,
    },
  ];
  const rules = {"no-restricted-imports": ["error", {patterns}]};
  if (portableLayers.includes(layer)) {
    const message = `${layer} must run unchanged in a page, a worker and Node.`;
    patterns.push({regex: "^(d3$|katex|plotly|node:|npm:|observablehq:)", message});
    rules["no-restricted-globals"] = ["error", ...[...new Set(hostGlobals)].map((name) => ({name, message}))];
  }
  return {files: [`components/${layer}/**`], rules};
}

export default tseslint.config(
  {ignores: ["dist", "lib", "src/.observablehq", "src/components", "src/data"]},
  js.configs.recommended,
  tseslint.configs.strict,
  {languageOptions: {globals: {...globals.browser, ...globals.node}}, rules: {eqeqeq: "error"}},
  {
    files: ["**/*.ts"],
    ignores: ["test/**"],
    rules: {"@typescript-eslint/explicit-function-return-type": ["error", {allowExpressions: true}]},
  },
  Object.entries(layers).map(layerRules),
);
