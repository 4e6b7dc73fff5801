import {builtins} from "@observablehq/framework/dist/resolvers.js";
import {npmModule} from "./built-ins.js";

/** Our modules import these by bare name, as Node needs, and pages by `npm:`. Framework would ship a copy for each. */
export function shareBuiltIns(): void {
  for (const name of ["d3", "katex"]) builtins.set(name, npmModule(name));
}
