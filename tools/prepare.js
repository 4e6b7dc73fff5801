// npm runs this before it packs the project, and when it installs it from a git address. Plain JavaScript, because
// it may run before tsx exists.
import {spawnSync} from "node:child_process";
import {existsSync, realpathSync} from "node:fs";

// npm also runs it after an ordinary install in the checkout, where a build is not wanted.
const {npm_command: command, INIT_CWD: calledFrom = "."} = process.env;
if (["install", "ci"].includes(command) && realpathSync(calledFrom) === realpathSync(".")) process.exit(0);

if (!existsSync("node_modules/tsx")) await import("./install.js");
for (const script of ["setup", "build", "package"]) {
  // npm pack prints the tarball's name on standard output, so everything else goes to standard error.
  const {status} = spawnSync(process.execPath, ["--import=tsx", `tools/${script}.ts`], {stdio: ["ignore", 2, 2]});
  if (status !== 0) process.exit(status ?? 1);
}
