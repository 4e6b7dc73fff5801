import {runFramework} from "./framework.js";

process.exitCode = await runFramework(["preview", "--host", "127.0.0.1", ...process.argv.slice(2)]);
