// Builds the one page that the argument names. Framework's command line can only build them all.
import {build} from "@observablehq/framework/dist/build.js";
import {readConfig} from "@observablehq/framework/dist/config.js";

await build({config: {...(await readConfig()), paths: () => [`/${process.argv[2]}`]}});
