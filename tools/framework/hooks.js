// Preloaded into Framework. The module that bundles its client gets client-imports.js in place of its own npm.js.
import {register} from "node:module";
import {isMainThread} from "node:worker_threads";

// Node loads this file again on the thread that runs the hook.
if (isMainThread) register(import.meta.url);

export function resolve(specifier, context, next) {
  const isClientBundler = context.parentURL?.endsWith("/@observablehq/framework/dist/rollup.js");
  return next(
    isClientBundler && specifier === "./npm.js" ? new URL("client-imports.js", import.meta.url).href : specifier,
    context,
  );
}
