// Builds lib/: the library, its types and the command line.
import {rmSync} from "node:fs";
import {buildCommandLine, buildLibraryCode, buildLibraryTypes} from "./library.js";
import {LIB} from "./paths.js";

rmSync(LIB, {recursive: true, force: true});
await Promise.all([buildLibraryCode(), buildCommandLine()]);
buildLibraryTypes();
