// npm runs this before it packs the project, and when it installs it from a git address. Plain JavaScript, because
// it may run before tsx exists.
import {spawnSync} from "node:child_process";
import {existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync} from "node:fs";
import {join} from "node:path";

// npm also runs it after an ordinary install in the checkout, where a build is not wanted.
const {npm_command: command, INIT_CWD: calledFrom = "."} = process.env;
if (["install", "ci"].includes(command) && realpathSync(calledFrom) === realpathSync(".")) process.exit(0);

// Given -g and a git address, npm before version 12 links the package's place to its temporary clone. It would then
// unpack into that clone and delete it, so the folder is put back.
const {npm_config_global_prefix: prefix, npm_package_name: name} = process.env;
if (prefix && /_cacache.tmp.git-clone/.test(process.cwd())) {
  const place = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (existsSync(place) && lstatSync(place).isSymbolicLink() && realpathSync(place) === realpathSync(".")) {
    unlinkSync(place);
    mkdirSync(place);
  }
}

if (!existsSync("node_modules/tsx")) await import("./install.js");
for (const script of ["setup", "build", "package"]) {
  // npm pack prints the tarball's name on standard output, so everything else goes to standard error.
  const {status} = spawnSync(process.execPath, ["--import=tsx", `tools/${script}.ts`], {stdio: ["ignore", 2, 2]});
  if (status !== 0) process.exit(status ?? 1);
}
