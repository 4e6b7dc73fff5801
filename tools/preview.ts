import {observable, runFramework} from "./framework/run.js";
import {writeLicences} from "./licences/write.js";
import {shippedByComponents} from "./licences/shipped.js";
import {SOURCE} from "./paths.js";

writeLicences(SOURCE, await shippedByComponents());
process.exitCode = await runFramework(observable("preview", "--host", "127.0.0.1", ...process.argv.slice(2)));
